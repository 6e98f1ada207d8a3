import type { DeriveInput, Field, Variant } from "../../model/types/model.ts";
import type { Primitive } from "../../syntax/nodes.ts";
import { attr } from "../attr.ts";
import { defineAttribute, type MacroContext } from "../define.ts";
import { type Expression, quote } from "../quote.ts";

export const discriminant = defineAttribute("discriminant", { field: attr.flag() });

/** The field that holds an enum class's discriminant: the marked one, else the only one. */
export function discriminantField(input: DeriveInput, cx: MacroContext): Field | undefined {
  const [first, second] = input.fields.filter((field) => cx.attribute(discriminant, field));
  if (second)
    cx.error(second, `\`${input.name}\` has two fields marked \`@discriminant\``, {
      help: "keep one of them",
    });
  return first ?? (input.fields.length === 1 ? input.fields[0] : undefined);
}

/** The place of an enum class's instance among its variants, or -1. */
export function positionOf(input: DeriveInput, value: Expression, cx: MacroContext): Expression {
  const position = cx.helper("positionIn", input.type, () => {
    const cases = input.variants.map((variant) => ({
      values: [quote.expression`Enum.${variant.name}`],
      body: quote.statements`return ${variant.index};`,
    }));
    return quote.expression`function (Enum, value) { ${quote.switch(quote.expression`value`, cases)}; return -1; }`;
  });
  // The class is handed over, as its name outside it is not bound while its statics are made.
  return quote.expression`${position}(${input.reference}, ${value})`;
}

/** Of two variants with one value, the first names it. */
export function distinctVariants<V extends Pick<Variant, "discriminant">>(
  variants: readonly V[],
): V[] {
  const seen = new Set<Primitive>();
  return variants.filter(
    ({ discriminant }) =>
      discriminant === undefined || (!seen.has(discriminant) && seen.add(discriminant)),
  );
}

/** Whether a variant of a discriminated union is an instance of a class. */
export const isClassVariant = ({ value, type }: Variant): boolean =>
  !value && type.kind === "named" && type.definition.isClass;
