// An instance may have more than its class declares: a subclass's fields, or an unknown parent's.
import {
  type DeriveContext,
  type DeriveInput,
  type Expression,
  type Field,
  type MacroContext,
  quote,
  type Statement,
  type Type,
} from "../../toolkit/index.ts";
import { lineageOf } from "./strategy.ts";

export const publicNames = (fields: readonly Field[]): string[] =>
  fields.filter((field) => !field.private).map(({ name }) => name);

/** The names that the generated code sees to, so that the runtime passes over them. */
export const knownKeys = (type: Type, fields: readonly Field[], cx: MacroContext): Expression =>
  publicNames(fields).length === 0
    ? quote.expression`[]`
    : cx.helper("keysOf", type, () => quote.expression`${publicNames(fields)}`);

export const classKeys = (input: DeriveInput, cx: MacroContext): Expression =>
  knownKeys(input.type, [...input.fields, ...input.closures], cx);

/** Whether even the class's own instances have more, as those of an `Error` do. */
export const alwaysHasRest = (input: DeriveInput): boolean =>
  input.open || lineageOf(input).at(-1)!.superclass !== undefined;

/** Runs `code` for the instances that have more than the class declares. */
export const whenRest = (input: DeriveInput, cx: DeriveContext, code: Statement[]): Statement[] =>
  alwaysHasRest(input) ? code : quote.statements`if (this.constructor !== ${cx.self}) ${code};`;

/** A test for whether an object that fits an interface has one of these methods of its own. */
export function ownMethodTest(
  type: Type,
  values: Expression[],
  method: string,
): Expression | undefined {
  if (type.kind !== "object" || type.index || type.fields.some(({ name }) => name === method))
    return undefined;
  return quote.join(
    "||",
    values.map((value) => quote.expression`${value}.${method}`),
    false,
  );
}
