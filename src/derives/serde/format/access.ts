// Keys of plain objects, where those that every object inherits must be data too.
import { type Expression, type MacroContext, quote, runtime } from "../../../toolkit/index.ts";

export const isInheritedKey = (name: string): boolean => name in Object.prototype;

export const keyOf = (object: Expression, name: string): Expression =>
  isInheritedKey(name)
    ? quote.expression`${runtime("getOwn")}(${object}, ${name})`
    : quote.expression`${object}.${name}`;

export const assignKey = (object: Expression, name: string, value: Expression): Expression =>
  name === "__proto__"
    ? quote.expression`${runtime("setOwn")}(${object}, ${name}, ${value})`
    : quote.expression`${object}.${name} = ${value}`;

/** The names as a constant, so that a loop does not build the list for each key. */
export const keyList = (names: string[], cx: MacroContext): Expression =>
  cx.helper("keys", JSON.stringify(names), () => quote.expression`${names}`);
