import {
  defineDerive,
  type DeriveContext,
  type DeriveInput,
  type Expression,
  type MacroContext,
  quote,
  type Span,
  type Type,
  type TypeNode,
} from "../../toolkit/index.ts";
import { runtime, THIS } from "../shared/code.ts";
import { defaultAttribute } from "../shared/defaults.ts";
import { discriminant } from "../shared/enums.ts";
import { serde } from "./attributes.ts";
import { formOf } from "./forms.ts";
import { type Build, buildObject } from "./read-struct.ts";
import { JSON_VALUE, read, readDefinition, readerOf } from "./read.ts";
import { definitionSchema, schemaOf } from "./schema.ts";
import { parameterOf, siteAt } from "./site.ts";
import { VALUE, write, writeDefinition, writerKey } from "./write.ts";

const attributes = [serde, defaultAttribute, discriminant];

export const Serialize = defineDerive({
  name: "Serialize",
  description: "toJSON(): the value as JSON, by serde's rules",
  listsFieldsIn: "toJSON",
  attributes,
  expand(input, cx) {
    const site = siteAt(cx, "Serialize", input);
    const body = writeDefinition(input, site, THIS);
    const form = formOf(input, site);
    const isObject = form.kind === "struct" || (form.kind === "variants" && "tag" in form.tagging);
    const json = isObject
      ? quote.type`import("derive.macro/runtime").JsonObject`
      : quote.type`import("derive.macro/runtime").Json`;
    if (input.generics.length === 0) {
      return quote.members`
        /** The value as plain JSON. It throws a \`SerializeError\` for what JSON cannot hold. */
        toJSON(): ${json} { ${body}; }
      `;
    }
    const writers = input.generics.map(
      ({ name }, index) =>
        quote.statements`const ${parameterOf(site, name)} = writers?.${writerKey(input, index)} ?? ${runtime("writeValue")};`,
    );
    return quote.members`
      /** The value as plain JSON. It throws a \`SerializeError\` for what JSON cannot hold. */
      toJSON(): ${json};
      toJSON(key, writers) { ${writers}; ${body}; }
    `;
  },
});

/** Parameters such as `T: JsonReader<T>`, one for each type parameter. */
function typeArguments(
  input: DeriveInput,
  typeOf: (name: string) => TypeNode,
  isOptional: boolean,
): { names: Expression[]; parameters: Expression[] } {
  const names = input.generics.map(({ name }) => quote.local(`for${name}`));
  const parameters = input.generics.map((generic, index) => ({
    ...names[index]!,
    optional: isOptional || generic.default !== undefined,
    typeAnnotation: { type: "TSTypeAnnotation" as const, typeAnnotation: typeOf(generic.name) },
  }));
  return { names, parameters };
}

const buildInstance =
  (cx: DeriveContext): Build =>
  (result, values) => {
    const { create, assign, lock } = cx.construct(result, values);
    return quote.statements`const ${result} = ${create}; ${assign}; ${lock};`;
  };

export const Deserialize = defineDerive({
  name: "Deserialize",
  description:
    "static fromJSON, tryFromJSON and parseJSON: validated instances from untrusted JSON",
  listsFieldsIn: "fromJSON",
  constructs: true,
  attributes,
  expand(input, cx) {
    const site = siteAt(cx, "Deserialize", input);
    const { self } = cx;
    const { names, parameters } = typeArguments(
      input,
      (name) => quote.type`import("derive.macro/runtime").JsonReader<${quote.global(name)}>`,
      false,
    );
    const readers = input.generics.map(({ name, default: fallback }, index) => {
      const given = quote.expression`${runtime("readerFor")}(${names[index]}, ${input.name}, ${name})`;
      return quote.statements`const ${parameterOf(site, name)} = ${fallback ? quote.expression`${names[index]} === undefined ? ${readerOf(fallback, site)} : ${given}` : given};`;
    });
    const variables = input.generics.map(({ name }) => parameterOf(site, name));
    const value = quote.expression`${runtime("accepted")}(${self}["~read"](json, 1, ...${variables}))`;
    const hasSubclasses = input.isClass && input.shape === "struct";
    // Through `call`, so that they work when passed as callbacks, and on subclasses.
    const fromJSON = (json: Expression): Expression =>
      hasSubclasses
        ? quote.expression`${self}.fromJSON.call(this, ${json}, ...${names})`
        : quote.expression`${self}.fromJSON(${json}, ...${names})`;
    return quote.members`
      /** Checks parsed JSON and builds a value from it. It throws a \`DeserializeError\` with every fault. */
      static fromJSON(json: unknown, ...${parameters}): ${input.type} {
        ${readers};
        ${
          hasSubclasses
            ? quote.statements`const value = ${value}; return this === ${self} ? value : ${runtime("asSubclass")}(this, value, "Deserialize", ${cx.isPlainClass});`
            : quote.statements`return ${value};`
        };
      }
      /** As \`fromJSON\`, with the error as a result. */
      static tryFromJSON(json: unknown, ...${parameters}): import("derive.macro/runtime").DeserializeResult<${input.type}> {
        return ${runtime("tryReading")}(() => ${fromJSON(JSON_VALUE)});
      }
      /** As \`fromJSON\`, from text, or from bytes in UTF-8 or UTF-16. */
      static parseJSON(text: string | ArrayBuffer | ArrayBufferView, ...${parameters}): ${input.type} {
        return ${fromJSON(quote.expression`${runtime("parseText")}(text)`)};
      }
      /** The Standard Schema interface, for libraries that take any validator. */
      static get "~standard"(): import("derive.macro/runtime").StandardSchema<${input.type}> {
        return ${runtime("standardSchema")}(this);
      }
      /** @internal */
      static "~read"(json, depth, ...${variables}) {
        ${readDefinition(input, site, input.isClass ? buildInstance(cx) : buildObject, self)};
      }
    `;
  },
});

export const JsonSchema = defineDerive({
  name: "JsonSchema",
  description: "static jsonSchema(): a JSON Schema of what fromJSON accepts",
  listsFieldsIn: "jsonSchema",
  attributes,
  expand(input, cx) {
    const site = siteAt(cx, "JsonSchema", input);
    const argument = quote.type`import("derive.macro/runtime").JsonSchema | { jsonSchema(): unknown } | StringConstructor | NumberConstructor | BooleanConstructor`;
    const { names, parameters } = typeArguments(input, () => argument, true);
    const variables = input.generics.map(({ name }) => parameterOf(site, name));
    const defaults = input.generics.map(
      (generic, index) =>
        quote.statements`${variables[index]} ??= ${generic.default ? schemaOf(generic.default, site) : {}};`,
    );
    return quote.members`
      /** A JSON Schema, of draft 2020-12, for what \`fromJSON\` accepts. */
      static jsonSchema(...${parameters}): import("derive.macro/runtime").JsonSchema {
        return ${runtime("schemaDocument")}(${cx.self}, ...${names});
      }
      /** @internal */
      static "~schema"(defs, ...${variables}) {
        ${defaults};
        return ${definitionSchema(input, site, cx.self, variables)};
      }
    `;
  },
});

type Place = { readonly name?: string; readonly span: Span };

/** A function that gives the JSON of a value of `type`, or throws. Compile errors go to `place`. */
export const jsonWriterOf = (type: Type, cx: MacroContext, place: Place): Expression =>
  quote.expression`(value) => ${write(type, siteAt(cx, "Serialize", place), VALUE, undefined)}`;

/** A function that gives the value of `type` that JSON stands for, or throws. */
export const jsonReaderOf = (type: Type, cx: MacroContext, place: Place): Expression =>
  quote.expression`(json) => ${runtime("accepted")}(${read(type, siteAt(cx, "Deserialize", place), JSON_VALUE, quote.expression`1`)})`;
