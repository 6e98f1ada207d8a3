import { defineDerive, quote, runtime } from "../../../toolkit/index.ts";
import { READER_ATTRIBUTES } from "../format/attributes.ts";
import { typeArguments } from "../generics.ts";
import { schemaOf } from "./code.ts";
import { definitionSchema } from "./definition.ts";
import { describerAt } from "./describer.ts";

export const JsonSchema = defineDerive({
  name: "JsonSchema",
  description: "static jsonSchema(): a JSON Schema of what fromJSON accepts",
  attributes: READER_ATTRIBUTES,
  listsFieldsIn: "jsonSchema",
  expand(input, cx) {
    const site = describerAt(cx, input);
    const argument = quote.type`import("derive.macro/runtime").JsonSchema | { jsonSchema(): unknown } | StringConstructor | NumberConstructor | BooleanConstructor`;
    const { names, parameters } = typeArguments(input, () => argument, true);
    const variables = input.generics.map(({ name }) => site.parameter(name));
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
