import { defineDerive, type Expression, quote, runtime } from "../../toolkit/index.ts";
import { READER_ATTRIBUTES } from "../serde/format/attributes.ts";
import { kindsOf } from "../serde/format/kinds.ts";
import { quietly } from "../serde/format/site.ts";
import { typeArguments } from "../serde/generics.ts";
import { definitionShape, shapesAt } from "./shapes.ts";

export const FromStrings = defineDerive({
  name: "FromStrings",
  description:
    "static fromStrings: values from query strings, forms, headers, the environment and CSV rows",
  requires: ["Deserialize"],
  attributes: READER_ATTRIBUTES,
  yields: true,
  expand(input, cx) {
    const site = shapesAt(cx, input);
    const { self } = cx;
    if (!input.abstract && !kindsOf(input.type, quietly(site)).includes("object"))
      cx.error(input, `\`FromStrings\` reads keys, and \`${input.name}\` has none`, {
        help: `derive it on a type that has a field of \`${input.name}\``,
      });
    const { names, parameters } = typeArguments(
      input,
      (name) => quote.type`import("derive.macro/runtime").JsonReader<${quote.global(name)}>`,
      false,
    );
    const variables = input.generics.map(({ name }) => site.parameter(name));
    const defaults = input.generics.map(
      ({ default: fallback }, index) =>
        quote.statements`${variables[index]} ??= ${fallback ? site.into(fallback) : "any"};`,
    );
    const shape = quote.expression`${self}["~strings"](...${names.map((name) => quote.expression`${runtime("shapeFor")}(${name})`)})`;
    // The statics work when passed as callbacks, and on subclasses.
    const read: Expression = input.isClass
      ? quote.expression`(json) => ${self}.tryFromJSON.call(this, json, ...${names})`
      : quote.expression`(json) => ${self}.tryFromJSON(json, ...${names})`;
    return quote.members`
      /** Reads each text by its field's type, and then as \`fromJSON\` does. It throws a \`DeserializeError\` with every fault. */
      static fromStrings(input: import("derive.macro/runtime").Strings, ...${parameters}): ${input.type} {
        return ${runtime("readStrings")}(input, ${shape}, ${read});
      }
      /** As \`fromStrings\`, with the error as a result. */
      static tryFromStrings(input: import("derive.macro/runtime").Strings, ...${parameters}): import("derive.macro/runtime").DeserializeResult<${input.type}> {
        return ${runtime("tryReadStrings")}(input, ${shape}, ${read});
      }
      /** @internal */
      static "~strings"(...${variables}) {
        ${defaults};
        return ${definitionShape(input, site, self, variables)};
      }
    `;
  },
});
