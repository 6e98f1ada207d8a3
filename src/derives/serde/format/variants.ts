// What the variants of an enum are called on the wire.
import {
  changeCase,
  isSkipped,
  leavesOf,
  type LiteralType,
  objectOf,
  resolve,
  type Type,
  type Variant,
} from "../../../toolkit/index.ts";
import {
  hasSerde,
  serde,
  typeOptions,
  type TypeOptions,
  type VariantOptions,
} from "./attributes.ts";
import type { Site, WireVariant } from "./site.ts";

/** The variant that a type such as `Color.Red` stands for, if its enum writes it as something else. */
export function memberOf(type: Type, site: Site): WireVariant | undefined {
  const literal = resolve(type);
  const owner = literal.kind === "literal" ? literal.owner?.() : undefined;
  if (owner?.kind !== "named" || ![owner.definition, ...owner.definition.variants].some(hasSerde))
    return undefined;
  const { variants, derives } = owner.definition;
  const options = typeOptions(owner.definition, site.cx);
  const isConverted = site.state.direction === "Serialize" ? options.into : options.from;
  if (isConverted || (derives.includes("Bitflags") && !options.byName)) return undefined;
  const member = wireVariants(variants, options, site, (each) => [
    each.discriminant ?? each.value,
  ]).find(({ variant }) => variant.discriminant === (literal as LiteralType).value);
  return member && (member.names.length > 1 || member.names[0] !== member.variant.discriminant)
    ? member
    : undefined;
}

/** The names that a variant has in the enum that its value or tag is taken from. */
export function borrowedNames(
  variant: Variant,
  tag: string | undefined,
  site: Site,
): WireVariant["names"] | undefined {
  const type =
    tag === undefined
      ? variant.type
      : objectOf(variant.type)!.fields.find(({ name }) => name === tag)!.type;
  const literal = leavesOf(type)
    .map(resolve)
    .find((leaf) => leaf.kind === "literal" && leaf.value === variant.discriminant);
  return literal && memberOf(literal, site)?.names;
}

/** The declared type under an alias that only narrows to it, as `Extract<U, A>` does to `A`. */
export const declaredIn = (type: Type): Type =>
  type.kind === "named" &&
  type.definition.narrows.length > 0 &&
  type.definition.body.kind === "named"
    ? declaredIn(type.definition.body)
    : type;

/** The keys of a variant may stand on the struct that it names, among that struct's own. */
function variantOptions(variant: Variant, site: Site): VariantOptions {
  const own = site.cx.attribute(serde, variant);
  const type = declaredIn(variant.type);
  if (type.kind !== "named" || type.definition.shape !== "struct") return own;
  const named = typeOptions(type.definition, site.cx);
  return {
    rename: own.rename ?? named.rename,
    renameAll: own.renameAll ?? named.renameAll,
    alias: own.alias?.length ? own.alias : (named.alias ?? []),
    skip: own.skip || Boolean(named.skip),
    other: own.other || Boolean(named.other),
  };
}

export function wireVariants(
  variants: readonly Variant[],
  options: TypeOptions,
  site: Site,
  namesOf: (variant: Variant) => WireVariant["names"],
): WireVariant[] {
  const all = variants.map((variant): WireVariant => {
    const own = variantOptions(variant, site);
    const [value, ...aliases] = options.byName ? [variant.name] : namesOf(variant);
    if (options.renameAll && own.rename === undefined && typeof value !== "string") {
      site.error(
        variant,
        `\`renameAll\` cannot rename \`${variant.name}\`, which is written as its value`,
        { help: "add `byName: true` to write the names" },
      );
    }
    const name =
      own.rename ??
      (options.renameAll && typeof value === "string"
        ? changeCase(value, options.renameAll)
        : typeof value === "bigint"
          ? `${value}`
          : value);
    return {
      variant,
      options: own,
      names: [name, ...new Set([...aliases, ...(own.alias ?? [])])],
      isUsed:
        !own.skip &&
        !isSkipped(variant, site.state.direction === "Serialize" ? "Serialize" : "Deserialize"),
    };
  });
  const owners = new Map<unknown, Variant>();
  for (const { variant, names } of all.filter(({ isUsed }) => isUsed)) {
    for (const name of names) {
      const owner = owners.get(name) ?? variant;
      if (
        owner !== variant &&
        (owner.discriminant === undefined || owner.discriminant !== variant.discriminant)
      ) {
        site.error(
          variant,
          `\`${owner.name}\` and \`${variant.name}\` are both \`${name as string}\` on the wire`,
          { help: "rename one of them" },
        );
      }
      owners.set(name, owner);
    }
  }
  const [, second] = all.filter((each) => each.options.other);
  if (second) site.error(second.variant, "only one variant can be `other`");
  return all;
}
