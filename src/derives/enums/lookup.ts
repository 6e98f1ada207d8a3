// Telling an enum's variants apart, whichever kind of enum it is.
import {
  type DeriveInput,
  distinctVariants,
  type Expression,
  type MacroContext,
  objectOf,
  quote,
  resolve,
  runtime,
  type Statement,
  type Variant,
} from "../../toolkit/index.ts";

/** The parts of an enum that a field's union type has too. */
type Enum = Pick<DeriveInput, "variants" | "tag">;

/** The variant itself or, in a discriminated union, its tag. */
export const keyOf = (variant: Variant): Expression =>
  variant.value ?? quote.expression`${variant.discriminant}`;

/** What to compare with `keyOf`. */
export const keyIn = ({ tag }: Enum, value: Expression): Expression =>
  tag === undefined ? value : quote.expression`${value}?.${tag}`;

export const switchOnVariant = (
  input: Enum,
  value: Expression,
  body: (variant: Variant) => Statement[],
): Statement =>
  quote.switch(
    keyIn(input, value),
    distinctVariants(input.variants).map((variant) => ({
      values: [keyOf(variant)],
      body: body(variant),
    })),
  );

export const namesOf = (input: DeriveInput, cx: MacroContext): Expression =>
  cx.helper(
    "variantsOf",
    input.type,
    () => quote.expression`${distinctVariants(input.variants).map(({ name }) => name)}`,
  );

export const throwUnknown = (
  input: DeriveInput,
  value: Expression,
  cx: MacroContext,
): Statement[] =>
  quote.statements`throw ${runtime("unknownVariant")}(${input.name}, ${value}, ${namesOf(input, cx)}, ...${input.tag === undefined ? [] : [input.tag]});`;

/** The name of the variant that `value` is. It throws for any other value. */
export function nameOf(input: DeriveInput, value: Expression, cx: MacroContext): Expression {
  const parameter = quote.expression`value`;
  const lookup = cx.helper(
    "nameOf",
    input.type,
    () => quote.expression`function (value) {
      ${switchOnVariant(input, parameter, ({ name }) => quote.statements`return ${name};`)};
      ${throwUnknown(input, parameter, cx)};
    }`,
  );
  return quote.expression`${lookup}(${value})`;
}

/** A member of a union that is a class, or has methods, cannot be written as an object literal. */
export const isOpaque = ({ type }: Variant): boolean =>
  resolve(type).kind === "named" || Boolean(objectOf(type)?.methods.length);

/** Whether no two variants have one name, as those of `1 | "1"` do. */
export function checkNames({ name, variants }: DeriveInput, cx: MacroContext): boolean {
  const seen = new Set<string>();
  const twin = distinctVariants(variants).find(
    (each) => seen.has(each.name) || !seen.add(each.name),
  );
  if (twin)
    cx.error(twin, `\`${name}\` has two variants named \`${twin.name}\``, {
      help: "change one of them",
    });
  return !twin;
}
