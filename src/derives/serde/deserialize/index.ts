import {
  defineDerive,
  type DeriveContext,
  type DeriveInput,
  type Expression,
  type MacroContext,
  type Member,
  quote,
  runtime,
  type Type,
  type WalkPlace,
} from "../../../toolkit/index.ts";
import { RESULT } from "../format/absence.ts";
import { READER_ATTRIBUTES } from "../format/attributes.ts";
import { checkReadBack } from "../format/read-back.ts";
import type { Site } from "../format/site.ts";
import { typeArguments } from "../generics.ts";
import { acceptInstance, standardMember } from "../standard/index.ts";
import { JSON_VALUE } from "./code.ts";
import { readDefinition } from "./definition.ts";
import { readerAt } from "./reader.ts";
import { type Build, buildObject } from "./struct.ts";
import { keysAtRunTime, keysOf } from "../format/keys.ts";
import { outlinesOf } from "../format/outlines.ts";

const buildInstance =
  (cx: DeriveContext): Build =>
  (values, more) => {
    const { create, assign, lock } = cx.construct(RESULT, values);
    return { create, complete: [...assign, ...more, ...lock] };
  };

/** What other files ask of a type at run time, under `isolated`. */
function sealedMembers({ type }: DeriveInput, site: Site): Member[] {
  const keys = keysOf(type, site) ?? { names: [], rest: false };
  return quote.members`
    /** @internal */
    static "~keys"() { return ${keysAtRunTime(keys)}; }
    /** @internal */
    static "~outline"() { return ${outlinesOf([type], site)[0]}; }
  `;
}

export const Deserialize = defineDerive({
  name: "Deserialize",
  description:
    "static fromJSON, tryFromJSON and parseJSON: validated instances from untrusted JSON",
  attributes: READER_ATTRIBUTES,
  constructs: true,
  listsFieldsIn: "fromJSON",
  expand(input, cx) {
    const site = readerAt(cx, input);
    const { self } = cx;
    if (input.derives.includes("Serialize")) checkReadBack(input, site);
    const { names, parameters } = typeArguments(
      input,
      (name) => quote.type`import("derive.macro/runtime").JsonReader<${quote.global(name)}>`,
      false,
    );
    const readers = input.generics.map(({ name, default: fallback }, index) => {
      const given = quote.expression`${runtime("readerFor")}(${names[index]}, ${input.name}, ${name})`;
      const chosen = fallback
        ? quote.expression`${names[index]} === undefined ? ${site.callback(fallback)} : ${given}`
        : given;
      return quote.statements`const ${site.parameter(name)} = ${chosen};`;
    });
    const variables = input.generics.map(({ name }) => site.parameter(name));
    const ifGeneric = (list: Expression[]): Expression[][] => (list.length > 0 ? [list] : []);
    const value = quote.expression`${runtime("accepted")}(${self}["~read"](json, 1, ...${variables}))`;
    // The statics work when passed as callbacks, and on subclasses.
    const hasSubclasses = input.isClass && input.shape === "struct";
    const receiver = hasSubclasses ? [quote.expression`this`] : variables.length > 0 ? [self] : [];
    const fromJSON = hasSubclasses
      ? quote.statements`
          const value = ${value};
          return this === ${self} ? value : ${runtime("asSubclass")}(this, value, "Deserialize", ${cx.isPlainClass});
        `
      : quote.statements`return ${value};`;
    return quote.members`
      /** Checks parsed JSON and builds a value from it. It throws a \`DeserializeError\` with every fault. */
      static fromJSON(json: unknown, ...${parameters}): ${input.type} {
        ${readers};
        ${fromJSON};
      }
      /** As \`fromJSON\`, with the error as a result. */
      static tryFromJSON(json: unknown, ...${parameters}): import("derive.macro/runtime").DeserializeResult<${input.type}> {
        ${readers};
        return ${runtime("tryRead")}(${self}, json, ...${receiver}, ...${ifGeneric(variables)});
      }
      /** As \`fromJSON\`, from text, or from bytes in UTF-8 or UTF-16. */
      static parseJSON(text: string | ArrayBuffer | ArrayBufferView, ...${parameters}): ${input.type} {
        return ${runtime("parseAs")}(${self}, text, ...${receiver}, ...${names});
      }
      ${standardMember(input, site, receiver)};
      ${cx.isolated && input.exported && sealedMembers(input, site)};
      /** @internal */
      static "~read"(json, depth, ...${variables}) {
        ${acceptInstance(input, site, variables)};
        ${readDefinition(input, site, input.isClass ? buildInstance(cx) : buildObject)};
      }
    `;
  },
});

/** A function that gives the value of `type` that JSON stands for, or throws. Compile errors go to `place`. */
export const jsonReaderOf = (type: Type, cx: MacroContext, place: WalkPlace): Expression =>
  quote.expression`(json) => ${runtime("accepted")}(${readerAt(cx, place).into(type, JSON_VALUE, quote.expression`1`)})`;
