import { defineDerive, type Field, type Method, quote } from "../../toolkit/index.ts";
import { namedFields } from "./fields.ts";

const describeFields = (fields: readonly Field[]): object[] =>
  Array.from(namedFields(fields, "Introspect"), ([name, { type, optional, docs }]) => ({
    name,
    type: type.text,
    optional,
    docs,
  }));

const describeMethod = (method: Method): object => ({
  name: method.name,
  params: method.parameters.map(({ name, type, optional, rest }) => ({
    name: rest ? `...${name}` : name,
    type: type.text,
    optional,
  })),
  returns: method.returns.text,
});

export const Introspect = defineDerive({
  name: "Introspect",
  description: "static introspect(): the names, types and docs of fields, methods and variants",
  listsFieldsIn: "introspect",
  expand(input) {
    const description = {
      name: input.name,
      docs: input.docs,
      fields: describeFields(input.fields),
      methods: input.methods
        .filter((method) => method.kind === "method" && !method.static && !method.private)
        .map(describeMethod),
      variants: input.variants.map(({ name, docs, value, discriminant, fields }) => ({
        name,
        docs,
        value: value ?? discriminant,
        fields: describeFields(fields),
      })),
    };
    return quote.members`
      /** The declaration as data, with types as source text. */
      static introspect(): import("derive.macro/runtime").TypeInfo { return ${description}; }
    `;
  },
});
