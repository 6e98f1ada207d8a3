import {
  defineDerive,
  type DeriveContext,
  type DeriveInput,
  isPrimitive,
  leavesOf,
  type Member,
  quote,
  resolve,
  runtime,
} from "../../toolkit/index.ts";
import { isConverted, kind } from "./attribute.ts";
import { formOfDefinition } from "./forms.ts";
import { layoutOf } from "./layout.ts";

const PORT = quote.type`import("derive.macro/runtime").KindPort`;
const KEY = runtime("kindKey");
const DISPOSE = quote.expression`${runtime("disposeKey")}()`;

function classMembers(input: DeriveInput, cx: DeriveContext): Member[] {
  return quote.members`
    /** Sends this to the other end of \`port\`. Its functions, promises and streams stay live. */
    send(port: ${PORT}): void { ${runtime("sendInstance")}(port, this); }
    /** The next \`${input.name}\` that the other end of \`port\` sends. */
    static receive(port: ${PORT}): Promise<${input.type}> {
      return ${runtime("receiveInstance")}(port, ${cx.self}, this);
    }
    /** On a received value, frees the functions, promises and streams that the sender keeps for it. */
    [Symbol.dispose](): void;
    /** @internal */
    [${DISPOSE}]() {
      ${runtime("disposeKind")}(this);
      ${input.superclass && quote.statements`${runtime("disposeInherited")}(this, ${cx.self});`};
    }
    /** @internal */
    static [${KEY}] = ${runtime("defineKind")}(this, ${layoutOf(input, cx)});
  `;
}

function companionMembers(input: DeriveInput, cx: DeriveContext): Member[] {
  const { name, type } = input;
  const isRecord =
    !isPrimitive(type) &&
    !isConverted(input, cx) &&
    leavesOf(type).every((leaf) => resolve(leaf).kind === "object");
  const form = quote.expression`${cx.self}[${KEY}]`;
  return quote.members`
    /** Sends the value to the other end of \`port\`. Its functions, promises and streams stay live. */
    send(port: ${PORT}): void { ${runtime("sendValue")}(port, ${name}, this, ${form}); }
    /** The next \`${name}\` that the other end of \`port\` sends. */
    static receive(port: ${PORT}): Promise<${isRecord ? quote.type`${type} & Disposable` : type}> {
      return ${runtime("receiveValue")}(port, ${name}, ${form});
    }
    /** For a received value, frees the functions, promises and streams that the sender keeps for it. */
    [Symbol.dispose](): void;
    /** @internal */
    [${DISPOSE}]() { ${runtime("disposeKind")}(this); }
    /** @internal */
    static [${KEY}]() { return ${formOfDefinition(input, cx)}; }
  `;
}

export const Kind = defineDerive({
  name: "Kind",
  description:
    "send(port), receive(port): cross to another thread, with live functions and streams",
  constructs: true,
  attributes: [kind],
  followsSubclasses: "always",
  expand: (input, cx) => (input.isClass ? classMembers(input, cx) : companionMembers(input, cx)),
});
