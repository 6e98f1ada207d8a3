// The wire form of a declared type, from its shape and its `@serde` keys.
import {
  changeCase,
  type DeriveInput,
  type Expression,
  isSkipped,
  listNames,
  objectOf,
  type Primitive,
  quote,
  type Type,
  type UnionType,
  type Variant,
} from "../../toolkit/index.ts";
import { discriminantField } from "../shared/enums.ts";
import { serde, type TypeOptions, typeOptions, type VariantOptions } from "./attributes.ts";
import { type Struct, structOf, type WireField } from "./fields.ts";
import { complain, type Site } from "./site.ts";

export interface WireVariant {
  variant: Variant;
  options: VariantOptions;
  /** What is written, and then the aliases. A value that only the running program knows is an expression. */
  names: [Primitive | Expression, ...string[]];
  isUsed: boolean;
}

export type Tagging =
  | { style: "internal"; tag: string }
  | { style: "adjacent"; tag: string; content: string }
  | { style: "external" | "untagged" };

export interface Variants {
  kind: "variants";
  name: string;
  /** The field that holds the tag in memory. */
  tag: string;
  tagging: Tagging;
  options: TypeOptions;
  variants: WireVariant[];
}

export type Form =
  | { kind: "converted"; convert: Expression; wire: Type | undefined }
  | { kind: "transparent"; struct: Struct; field: WireField }
  | { kind: "struct"; struct: Struct }
  | { kind: "units"; variants: WireVariant[] }
  /** The values of an enum that derives Bitflags may be combined. */
  | { kind: "flags"; mask: Expression }
  | Variants
  | { kind: "alias"; type: Type };

const hasSerde = ({ attributes }: Pick<Variant, "attributes">): boolean =>
  attributes.some(({ name }) => name === "serde" || name === "skip");

/** Whether a named type may have a wire form that its structure alone does not show. */
export function isCustomised({ definition }: Type & { kind: "named" }): boolean {
  return (
    definition.derives.some((name) => /^(Serialize|Deserialize|Bitflags)$/.test(name)) ||
    [definition, ...definition.variants].some(hasSerde)
  );
}

const isCustomUnion = (type: Type): boolean =>
  type.kind === "named" &&
  !type.definition.isClass &&
  type.definition.shape !== "struct" &&
  (isCustomised(type) || isCustomUnion(type.definition.body));

/** Whether the variants that the model sees through nested unions are those on the wire too. */
const isFlat = (type: Type): boolean =>
  type.kind === "union"
    ? type.members.every((member) => !isCustomUnion(member) && isFlat(member))
    : type.kind !== "named" || type.definition.isClass || isFlat(type.definition.body);

function wireVariants(
  variants: readonly Variant[],
  options: TypeOptions,
  site: Site,
  valueOf: (variant: Variant) => Primitive | Expression,
): WireVariant[] {
  const all = variants.map((variant): WireVariant => {
    const own = site.cx.attribute(serde, variant);
    const value = options.byName ? variant.name : valueOf(variant);
    if (options.renameAll && own.rename === undefined && typeof value !== "string") {
      complain(
        site,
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
      names: [name, ...(own.alias ?? [])],
      isUsed:
        !own.skip && !isSkipped(variant, site.derive === "Serialize" ? "Serialize" : "Deserialize"),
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
        complain(
          site,
          variant,
          `\`${owner.name}\` and \`${variant.name}\` are both \`${name as string}\` on the wire`,
          { help: "rename one of them" },
        );
      }
      owners.set(name, owner);
    }
  }
  const [, second] = all.filter((each) => each.options.other);
  if (second) complain(site, second.variant, "only one variant can be `other`");
  return all;
}

function taggingOf(
  options: TypeOptions,
  tag: string,
  owner: DeriveInput | UnionType,
  site: Site,
): Tagging {
  if (options.untagged || options.external)
    return { style: options.untagged ? "untagged" : "external" };
  if (options.content === undefined) return { style: "internal", tag: options.tag ?? tag };
  if (options.content === (options.tag ?? tag))
    complain(site, owner, `\`tag\` and \`content\` are both \`${options.content}\``, {
      help: "give them different names",
    });
  return { style: "adjacent", tag: options.tag ?? tag, content: options.content };
}

function unionForm(
  union: UnionType,
  options: TypeOptions,
  owner: DeriveInput | UnionType,
  site: Site,
): Form {
  const variants = wireVariants(
    union.variants!,
    options,
    site,
    (variant) => variant.discriminant ?? variant.value,
  );
  if (union.tag === undefined) return { kind: "units", variants };
  const tagging = taggingOf(options, union.tag, owner, site);
  for (const { variant, options: own } of variants.filter((each) => each.options.other)) {
    if (tagging.style === "untagged")
      complain(site, variant, "`other` needs a tag to be unknown, and this enum is `untagged`");
    else if (own.other && variant.fields.some(({ optional }) => !optional))
      complain(
        site,
        variant,
        `\`other\` needs a variant with no fields, and \`${variant.name}\` has some`,
      );
  }
  return {
    kind: "variants",
    name: "name" in owner ? owner.name : "the union",
    tag: union.tag,
    tagging,
    options,
    variants,
  };
}

/** The form of a union with no name, if its members are variants. */
export const inlineForm = (union: UnionType, site: Site): Form | undefined =>
  union.variants && isFlat(union) ? unionForm(union, {}, union, site) : undefined;

const KEYS = {
  struct: {
    keys: ["renameAll", "denyUnknownFields", "default", "transparent", "tag"],
    is: "a struct",
  },
  units: { keys: ["renameAll", "byName"], is: "an enum whose variants hold no data" },
  variants: {
    keys: ["renameAll", "denyUnknownFields", "tag", "content", "untagged", "external", "byName"],
    is: "a discriminated union",
  },
  union: { keys: ["untagged"], is: "a union that no tag tells apart" },
  alias: { keys: ["transparent"], is: "an alias" },
};

const givenKeys = (options: TypeOptions): string[] =>
  Object.entries(options).flatMap(([key, value]) =>
    value === undefined ||
    value === false ||
    (key === "default" && options.default?.kind === "absent") ||
    /^(from|into|validate)$/.test(key)
      ? []
      : [key],
  );

function checkKeys(definition: DeriveInput, options: TypeOptions, site: Site): void {
  const { shape, tag, body, name, attributes } = definition;
  const { keys, is } =
    KEYS[
      shape === "enum"
        ? tag === undefined
          ? "units"
          : "variants"
        : shape === "alias" && body.kind === "union"
          ? "union"
          : shape
    ];
  for (const key of givenKeys(options).filter((each) => !keys.includes(each))) {
    const metas = attributes
      .flatMap(({ args = [] }) => args)
      .flatMap((meta) => (meta.kind === "object" ? meta.items : [meta]));
    const homes = Object.values(KEYS)
      .filter((each) => each.keys.includes(key))
      .map((each) => each.is);
    complain(
      site,
      metas.find((meta) => "name" in meta && meta.name === key) ?? definition,
      `\`${key}\` does not apply to \`${name}\`, which is ${is}`,
      { help: `it is for ${homes.join(", or ")}` },
    );
  }
}

function structForm(definition: DeriveInput, options: TypeOptions, site: Site): Form {
  const struct = structOf(
    objectOf(definition.body)!,
    options,
    site,
    undefined,
    options.tag === undefined ? [] : [options.tag],
  );
  if (!options.transparent) return { kind: "struct", struct };
  const used = struct.fields.filter(({ isUsed }) => isUsed);
  if (used.length === 1) return { kind: "transparent", struct, field: used[0]! };
  complain(
    site,
    definition,
    `\`transparent\` needs exactly one field that is not skipped, and \`${definition.name}\` has ${listNames(used.map(({ field }) => field.name)) || "none"}`,
  );
  return { kind: "struct", struct };
}

function convertedForm(convert: Expression, site: Site): Form {
  const signature = site.derive === "Serialize" ? undefined : site.cx.typeOf(convert);
  const wire = signature?.kind === "function" ? signature.parameters[0]?.type : undefined;
  return { kind: "converted", convert, wire: wire?.kind === "unknown" ? undefined : wire };
}

export function formOf(definition: DeriveInput, site: Site): Form {
  const options = typeOptions(definition, site.cx);
  const convert = site.derive === "Serialize" ? options.into : options.from;
  if (convert) return convertedForm(convert, site);
  checkKeys(definition, options, site);
  const { body, variants } = definition;
  if (definition.shape === "struct" && (definition.isClass || objectOf(body)!.methods.length === 0))
    return structForm(definition, options, site);
  if (definition.isClass) {
    const field = discriminantField(definition, site.cx);
    return {
      kind: "units",
      variants: wireVariants(
        variants,
        options,
        site,
        (variant) => field?.access(variant.value!) ?? variant.index,
      ),
    };
  }
  if (definition.derives.includes("Bitflags") && !options.byName)
    return {
      kind: "flags",
      mask: quote.join(
        "|",
        variants.map(({ value }) => value!),
        0,
      ),
    };
  if (body.kind === "union" && body.variants && (givenKeys(options).length > 0 || isFlat(body)))
    return unionForm(body, options, definition, site);
  return { kind: "alias", type: body };
}

/** How a variant's fields are read and written: by the type that it names, or by code of the enum's own. */
export type Payload =
  /** `tagKey` is where the type itself keeps the tag. With `isWhole`, its form is the variant's as it is. */
  | { kind: "named"; type: Type; tagKey: string | undefined; isWhole: boolean }
  | { kind: "struct"; struct: Struct };

export function payloadOf(
  { tag, tagging, options }: Variants,
  { variant, options: own, names }: WireVariant,
  site: Site,
): Payload {
  const { type } = variant;
  const inner: TypeOptions = type.kind === "named" ? typeOptions(type.definition, site.cx) : {};
  if (type.kind === "named") {
    const tagField = structOf(objectOf(type)!, inner, site).fields.find(
      ({ field }) => field.name === tag,
    )!;
    const tagKey = tagField.isUsed ? tagField.names[0] : undefined;
    const isAsDeclared = !options.denyUnknownFields && own.renameAll === inner.renameAll;
    const isWhole =
      tagging.style === "internal" &&
      tagging.tag === tagKey &&
      names.length === 1 &&
      names[0] === variant.discriminant;
    if (
      type.definition.isClass ||
      (isAsDeclared && (isWhole || type.definition.derives.includes(site.derive)))
    )
      return { kind: "named", type, tagKey, isWhole };
  }
  const merged = {
    ...inner,
    tag: undefined,
    renameAll: own.renameAll ?? inner.renameAll,
    denyUnknownFields: options.denyUnknownFields || inner.denyUnknownFields,
  };
  const reserved = tagging.style === "internal" ? [tagging.tag] : [];
  return {
    kind: "struct",
    struct: structOf(
      objectOf(type)!,
      merged,
      site,
      { name: tag, value: quote.expression`${variant.discriminant}` },
      reserved,
    ),
  };
}

/** A variant with no payload is written as its name alone. */
export const isUnit = ({ variant }: WireVariant): boolean =>
  variant.fields.length === 0 && !objectOf(variant.type)!.index;
