import {
  defineDerive,
  type DeriveContext,
  type DeriveInput,
  type Expression,
  type FieldValue,
  objectOf,
  quote,
  type Statement,
} from "../toolkit/index.ts";
import { runtime } from "./shared/code.ts";
import {
  defaultAttribute,
  defaultVariant,
  emptyObject,
  emptyValue,
  fieldDefault,
  variantValue,
} from "./shared/defaults.ts";
import { changeableFields, changesType, changeTo, returnInstance } from "./shared/instances.ts";

const CHANGES = quote.expression`changes`;

function defaultInstance(input: DeriveInput, cx: DeriveContext): Statement[] {
  const changeable = changeableFields(input);
  const values = (instance: Expression): FieldValue[] =>
    input.fields.flatMap((field): FieldValue[] => {
      const fallback = fieldDefault(field, instance, cx);
      if (!changeable.has(field)) return fallback ? [{ field, value: fallback }] : [];
      const change = changeTo(CHANGES, field);
      if (!fallback)
        return [{ field, value: change, when: quote.expression`${change} !== undefined` }];
      return [
        {
          field,
          value: quote.expression`${change} === undefined ? ${fallback} : changes.${field.name}`,
        },
      ];
    });
  const others = (instance: Expression): Statement[] =>
    quote.statements`if (this !== ${cx.self}) ${runtime("applyChanges")}(${instance}, changes, ${[...changeable].map(({ name }) => name)});`;
  return returnInstance(input, cx, "Default", values, others);
}

function defaultValue(input: DeriveInput, cx: DeriveContext): Expression {
  if (input.shape === "struct") return emptyObject(objectOf(input.body)!, cx);
  if (input.shape === "alias") return emptyValue(input.body, cx, input);
  const variant = defaultVariant(input.variants, cx);
  if (variant) return variantValue(variant, input.tag, cx);
  cx.error(input, `\`${input.name}\` has no default variant`, {
    help: "tag one of its variants with `/** @default */`",
  });
  return quote.expression`undefined`;
}

export const Default = defineDerive({
  name: "Default",
  description: "static default(changes): a value made of initialisers and empty values",
  attributes: [defaultAttribute],
  expand(input, cx) {
    if (input.shape !== "struct" && input.tag === undefined) {
      return quote.members`
        /** The default value. */
        static default(): ${input.type} { return ${defaultValue(input, cx)}; }
      `;
    }
    return quote.members`
      /** A new value made of the defaults, with \`changes\` applied. */
      static default(changes?: ${input.shape === "struct" ? changesType(input) : quote.type`Partial<${input.type}>`}): ${input.type} {
        ${input.isClass ? defaultInstance(input, cx) : quote.statements`return ${runtime("withChanges")}(${defaultValue(input, cx)}, changes);`};
      }
    `;
  },
});
