import {
  defineDerive,
  type DeriveContext,
  type DeriveInput,
  type Expression,
  quote,
  runtime,
  type Variant,
} from "../../toolkit/index.ts";

const isBig = ({ variants }: DeriveInput): boolean => typeof variants[0]?.discriminant === "bigint";

/** A flag's bits, without the sign that `1 << 31` has. */
function bitsOf(variant: Variant, input: DeriveInput, cx: DeriveContext): bigint {
  const { name, discriminant: value, node } = variant;
  const refuse = (reason: string, help: string): bigint => {
    cx.error(variant, `the flag \`${name}\` ${reason}`, { help });
    return 0n;
  };
  if (!/^[^|\s]([^|]*[^|\s])?$/.test(name))
    return refuse("has a name that `parse` could not read back", "leave out `|` and outer spaces");
  if (value === undefined)
    return refuse(
      "has no value that is known at compile time",
      "write a constant, such as `1 << 3`",
    );
  if (isBig(input))
    return typeof value === "bigint" && value >= 0n
      ? value
      : refuse(
          "must be a bigint from 0 up, as the first flag is a bigint",
          "write one such as `1n << 3n`",
        );
  if (typeof value !== "number")
    return refuse(`must be a number, not a ${typeof value}`, "give it bits, such as `1 << 3`");
  if (value >>> 0 !== value && (value | 0) !== value)
    return refuse(
      `is ${value}, which is no 32-bit integer`,
      "for more bits, use bigints in an `as const` object",
    );
  if (node.type === "TSEnumMember" && !node.initializer && value & (value - 1))
    cx.warn(variant, `the flag \`${name}\` counts on to ${value}, which is several bits`, {
      help: "give each flag its value, such as `1 << 3`",
    });
  return BigInt(value >>> 0);
}

export const Bitflags = defineDerive({
  name: "Bitflags",
  description: "sets of an enum's flags: has, insert, remove, toggle, format, parse and more",
  staticsAreVariants: true,
  supports: ["enum"],
  expand(input, cx) {
    if (input.isClass || input.tag !== undefined)
      return cx.error(
        input,
        `\`Bitflags\` needs an enum of numbers, and the variants of \`${input.name}\` are objects`,
        {
          help: "write `enum Access { Read = 1 << 0, Write = 1 << 1 }`",
        },
      );
    const big = isBig(input);
    const literal = (bits: bigint): number | bigint => (big ? bits : Number(bits));
    const flags = input.variants.map(
      (variant) => [variant.name, bitsOf(variant, input, cx)] as const,
    );
    const all = literal(flags.reduce((sum, [, bits]) => sum | bits, 0n));
    const none = literal(0n);
    const table = cx.helper(
      "flagsOf",
      input.type,
      () => quote.expression`${flags.map(([name, bits]) => [name, literal(bits)])}`,
    );
    const checked = (bits: Expression): Expression =>
      quote.expression`${runtime(big ? "checkBigBits" : "checkBits")}(${input.name}, ${bits})`;
    const [value, other] = [checked(quote.expression`value`), checked(quote.expression`flags`)];
    const unsigned = (bits: Expression): Expression =>
      big ? bits : quote.expression`${bits} >>> 0`;
    // Only a numeric enum's type takes combinations of its members.
    const set =
      input.declaredAs === "enum" ? input.type : big ? quote.type`bigint` : quote.type`number`;
    const raw = big ? quote.type`bigint` : quote.type`number`;
    return quote.members`
      /** Every flag. */
      static all(): ${set} { return ${all}; }
      /** No flag. */
      static empty(): ${set} { return ${none}; }
      /** Whether \`value\` has all of \`flags\`. */
      static has(value: ${set}, flags: ${set}): boolean { return (~${value} & ${other}) === ${none}; }
      /** Whether \`value\` has any of \`flags\`. */
      static intersects(value: ${set}, flags: ${set}): boolean { return (${value} & ${other}) !== ${none}; }
      /** \`value\` with \`flags\` set. */
      static insert(value: ${set}, flags: ${set}): ${set} { return ${unsigned(quote.expression`${value} | ${other}`)}; }
      /** \`value\` with \`flags\` cleared. */
      static remove(value: ${set}, flags: ${set}): ${set} { return ${unsigned(quote.expression`${value} & ~${other}`)}; }
      /** \`value\` with \`flags\` flipped. */
      static toggle(value: ${set}, flags: ${set}): ${set} { return ${unsigned(quote.expression`${value} ^ ${other}`)}; }
      /** The flags that \`value\` lacks. */
      static complement(value: ${set}): ${set} { return ${unsigned(quote.expression`~${value} & ${all}`)}; }
      /** \`bits\` as flags, or \`undefined\` if any of them belongs to no flag. */
      static fromBits(bits: ${raw}): ${set} | undefined {
        return ${runtime(big ? "isBigBits" : "isBits")}(bits) && (bits & ~${all}) === ${none} ? ${unsigned(quote.expression`bits`)} : undefined;
      }
      /** \`bits\` without those that belong to no flag. */
      static fromBitsTruncate(bits: ${raw}): ${set} { return ${unsigned(quote.expression`bits & ${all}`)}; }
      /** The names of the flags in \`value\`. */
      static names(value: ${set}): Array<${flags.filter(([, bits]) => bits).map(([name]) => name)}> { return ${runtime("flagNames")}(${table}, ${value}); }
      /** \`value\` as text such as \`Read | Write\`. Bits with no name are written in hexadecimal. */
      static format(value: ${set}): string { return ${runtime("formatFlags")}(${table}, ${value}); }
      /** The inverse of \`format\`. It throws for a name that is no flag. */
      static parse(text: string): ${set} { return ${runtime("parseFlags")}(${input.name}, ${table}, text); }
    `;
  },
});
