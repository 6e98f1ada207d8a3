import {
  changeCase,
  defineDerive,
  type DeriveContext,
  type DeriveInput,
  distinctVariants,
  type Expression,
  leavesOf,
  MAX_INLINE_TESTS,
  type Member,
  not,
  objectOf,
  quote,
  runtime,
  type Statement,
  THIS,
  type TypeNode,
  type Variant,
} from "../../toolkit/index.ts";
import { checkNames, isOpaque, keyIn, keyOf, nameOf, namesOf, throwUnknown } from "./lookup.ts";

/** The variant as a value, if it holds no data. */
const unitValue = (variant: Variant, { tag }: DeriveInput): Expression | undefined =>
  variant.value ??
  (!isOpaque(variant) && variant.fields.every(({ optional }) => optional)
    ? quote.expression`${{ [tag!]: variant.discriminant }}`
    : undefined);

/** The type of one variant's values, where TypeScript has one. */
function narrowedType(variant: Variant, { type, tag }: DeriveInput): TypeNode | undefined {
  const { discriminant } = variant;
  if (discriminant === undefined) return undefined;
  if (tag === undefined) return quote.type`Extract<${type}, ${discriminant}>`;
  const field = objectOf(variant.type)!.fields.find(({ name }) => name === tag)!;
  // `Extract` would drop a member whose tag has several values.
  return leavesOf(field.type).length === 1 && field.type.kind !== "boolean"
    ? quote.type`Extract<${type}, ${{ [tag]: discriminant }}>`
    : quote.type`${type} & ${{ [tag]: quote.type`Extract<${type}[${tag}], ${discriminant}>` }}`;
}

/** `isUnitSquare` for `unit-square`. Names that would give one test keep their spelling instead. */
function testNames(variants: readonly Variant[]): string[] {
  const cased = variants.map(({ name }) =>
    /^\p{Lu}[\p{L}\p{N}]*$/u.test(name) && /\p{Ll}/u.test(name)
      ? name
      : changeCase(name, "PascalCase"),
  );
  const counts = new Map<string, number>();
  for (const name of cased) counts.set(name, (counts.get(name) ?? 0) + 1);
  return cased.map((name, index) => `is${counts.get(name) === 1 ? name : variants[index]!.name}`);
}

function tests(input: DeriveInput): Member[] {
  const names = testNames(input.variants);
  return input.variants.flatMap((variant, index) => {
    const type = narrowedType(variant, input);
    const test = quote.expression`${keyIn(input, THIS)} === ${keyOf(variant)}`;
    return type
      ? quote.members`
          /** Whether the value is \`${variant.name}\`. */
          ${names[index]}(): this is ${type} { return ${test}; }
        `
      : quote.members`
          /** Whether the value is \`${variant.name}\`. */
          ${names[index]}(): boolean { return ${test}; }
        `;
  });
}

function matchBody(input: DeriveInput, cx: DeriveContext): Statement[] {
  const variants = distinctVariants(input.variants);
  const has = ({ name }: Variant): Expression =>
    name in Object.prototype
      ? quote.expression`${runtime("hasHandler")}(handlers, ${name})`
      : quote.expression`typeof handlers?.${name} === "function"`;
  const check = quote.statements`${runtime("checkHandlers")}(${input.name}, handlers, ${namesOf(input, cx)});`;
  const hasWildcard = variants.every(({ name }) => name !== "_");
  const isIncomplete = (): Expression => not(quote.join("&&", variants.map(has), true));
  const cases = variants.map((variant) => {
    const call = quote.statements`return handlers.${variant.name}(this);`;
    return {
      values: [keyOf(variant)],
      body: hasWildcard ? quote.statements`if (${has(variant)}) ${call};` : call,
    };
  });
  return quote.statements`
    ${variants.length > MAX_INLINE_TESTS ? check : quote.statements`if (${isIncomplete()}) ${check};`};
    ${quote.switch(keyIn(input, THIS), [...cases, { body: throwUnknown(input, THIS, cx) }])};
    ${hasWildcard && quote.statements`return handlers._(this);`};
  `;
}

export const Variants = defineDerive({
  name: "Variants",
  description:
    "static variants(), variantNames(), fromName(); variantName(), is<Variant>(), match()",
  staticsAreVariants: true,
  supports: ["enum"],
  expand(input, cx) {
    if (!checkNames(input, cx)) return [];
    const variants = distinctVariants(input.variants);
    const names = variants.map(({ name }) => name);
    const values = variants.map((variant) => unitValue(variant, input));
    const byName = input.variants.flatMap((variant) => {
      const value = unitValue(variant, input);
      return value ? { values: [variant.name], body: quote.statements`return ${value};` } : [];
    });
    const types = Object.fromEntries(
      variants.map((variant) => [variant.name, narrowedType(variant, input) ?? input.type]),
    );
    return quote.members`
      ${
        values.every(Boolean) &&
        quote.members`
          /** Every variant, in declaration order. */
          static variants(): Array<${input.type}> { return ${values}; }
        `
      };

      /** The names of the variants, in declaration order. */
      static variantNames(): Array<${names}> { return ${names}; }

      /** The variant of that name, or \`undefined\` if there is none or it holds data. */
      static fromName(name: string): ${input.type} | undefined {
        ${byName.length > 0 && quote.switch(quote.expression`name`, byName)};
        return undefined;
      }

      /** The name of the variant. */
      variantName(): ${names} { return ${nameOf(input, THIS, cx)}; }

      ${tests(input)};

      /** Calls the handler of the variant. Each needs one, unless \`_\` stands for the rest. */
      match<Result>(handlers: import("derive.macro/runtime").MatchHandlers<${types}, Result>): Result {
        ${matchBody(input, cx)};
      }
    `;
  },
});
