import { defineDerive, quote, runtime } from "../../../toolkit/index.ts";
import { READER_ATTRIBUTES } from "../format/attributes.ts";
import { typeArguments, typedParameter } from "../generics.ts";
import { schemaOf } from "./code.ts";
import { definitionSchema } from "./definition.ts";
import { describerAt } from "./describer.ts";

const OPTIONS = quote.local("options");

export const JsonSchema = defineDerive({
  name: "JsonSchema",
  description: "static jsonSchema(): a JSON Schema of what fromJSON accepts, or toJSON writes",
  attributes: READER_ATTRIBUTES,
  listsFieldsIn: "jsonSchema",
  expand(input, cx) {
    const site = describerAt(cx, input);
    const argument = quote.type`import("derive.macro/runtime").JsonSchema | { jsonSchema(): unknown } | StringConstructor | NumberConstructor | BooleanConstructor`;
    const { names, parameters } = typeArguments(input, () => argument, true);
    const options = quote.type`import("derive.macro/runtime").JsonSchemaOptions`;
    const variables = input.generics.map(({ name }) => site.parameter(name));
    const defaults = input.generics.map(
      (generic, index) =>
        quote.statements`${variables[index]} ??= ${generic.default ? schemaOf(generic.default, site) : {}};`,
    );
    return quote.members`
      /** A JSON Schema: by default of draft 2020-12, for what \`fromJSON\` accepts. */
      static jsonSchema(...${[...parameters, typedParameter(OPTIONS, options, true)]}): import("derive.macro/runtime").JsonSchema {
        return ${runtime("jsonSchemaOf")}(${cx.self}, ${OPTIONS}, ...${names});
      }
      /** @internal */
      static "~schema"(defs, ...${variables}) {
        ${defaults};
        return ${definitionSchema(input, site, cx.self, variables)};
      }
    `;
  },
});
