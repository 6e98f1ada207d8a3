// The wire form of a declared type, from its shape and its `@serde` keys.
import {
  asCallback,
  type DeriveInput,
  discriminantField,
  type Expression,
  isSkipped,
  listNames,
  objectOf,
  quote,
  runtime,
  type SetType,
  type Type,
  type UnionType,
  type Variant,
} from "../../../toolkit/index.ts";
import { isCustomised, type TypeOptions, typeOptions } from "./attributes.ts";
import { checkKeys, givenKeys } from "./check-keys.ts";
import { parameterType } from "./converters.ts";
import { fieldLike, type Struct, structOf, type WireField, wireField } from "./fields.ts";
import type { Site, WireVariant } from "./site.ts";
import { borrowedNames, wireVariants } from "./variants.ts";
import { VERSION_KEY, versioningOf } from "./versions.ts";
import { isCalledAcrossFiles, warnOfCopy } from "./sealed.ts";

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
  /** Where it is flattened, the keys of its holder, which it is not shown. */
  beside?: string[];
}

export type Form =
  | { kind: "converted"; convert: Expression; wire: Type | undefined }
  | { kind: "transparent"; struct: Struct; field: WireField }
  | { kind: "struct"; struct: Struct }
  | { kind: "units"; variants: WireVariant[] }
  /** The values of an enum that derives Bitflags may be combined. */
  | { kind: "flags"; mask: Expression; bits: number | undefined }
  | Variants
  /** Only a union has `options`, which bear on how its members are tried. */
  | { kind: "alias"; type: Type; options: TypeOptions };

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

const holdsSealed = (union: UnionType, site: Site): boolean =>
  union.members.some((member) => isCalledAcrossFiles(member, site));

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
    site.error(owner, `\`tag\` and \`content\` are both \`${options.content}\``, {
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
  const isOwn = ({ type }: Variant): boolean => {
    const source = type.kind === "literal" ? type.owner?.() : undefined;
    return source?.kind === "named" && source.definition.node === owner.node;
  };
  const variants = wireVariants(
    union.variants!,
    options,
    site,
    (variant) =>
      (isOwn(variant) ? undefined : borrowedNames(variant, union.tag, site)) ?? [
        variant.discriminant ?? variant.value,
      ],
  );
  if (union.tag === undefined) return { kind: "units", variants };
  const tagging = taggingOf(options, union.tag, owner, site);
  if (owner.span.source === site.place.span.source && "name" in owner && owner.derives.length === 0)
    for (const member of union.members) warnOfCopy(member, "tag", owner, site);
  for (const { variant, options: own } of variants.filter((each) => each.options.other)) {
    if (tagging.style === "untagged")
      site.error(variant, "`other` needs a tag to be unknown, and this enum is `untagged`");
    else if (own.other && variant.fields.some(({ optional }) => !optional))
      site.error(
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
  !holdsSealed(union, site) && union.variants && isFlat(union)
    ? unionForm(union, {}, union, site)
    : undefined;

/** What a subclass of `Array`, `Set`, `Map` or `Date` holds, as a field beside its own. */
function contentsField(definition: DeriveInput, type: Type, site: Site): WireField {
  const name = type.kind === "map" ? "$entries" : type.kind === "builtin" ? "$date" : "$items";
  const origin = { span: definition.span, node: definition.node, docs: "", attributes: [] };
  // An earlier release wrote no contents, and what it wrote still opens.
  const optional = type.kind !== "builtin" && site.state.direction !== "Serialize";
  const field = fieldLike(origin, { name, type, optional, access: (instance) => instance });
  const store: WireField["store"] = (instance, value) => {
    if (type.kind === "builtin")
      return quote.statements`Date.prototype.setTime.call(${instance}, +${value});`;
    if (type.kind === "array")
      return quote.statements`${value}.forEach((item, index) => { ${instance}[index] = item; });`;
    // Not by the subclass's own `add` or `set`, which may have effects. A hashed one needs its own.
    const [method, item] =
      type.kind === "map" ? ["set", quote.expression`item`] : ["add", quote.expression`[item]`];
    const owner = (type as SetType).hashed
      ? runtime(type.kind === "map" ? "HashMap" : "HashSet")
      : quote.global(type.kind === "map" ? "Map" : "Set");
    return quote.statements`for (const item of ${value}) ${owner}.prototype.${method}.apply(${instance}, ${item});`;
  };
  return { ...wireField(field, {}, site), store };
}

function structForm(definition: DeriveInput, options: TypeOptions, site: Site): Form {
  const reserved = [
    ...(options.tag === undefined ? [] : [options.tag]),
    ...(versioningOf(definition, site) ? [VERSION_KEY] : []),
  ];
  const struct = structOf(objectOf(definition.body)!, options, site, undefined, reserved);
  if (definition.contents) {
    const field = contentsField(definition, definition.contents, site);
    const isBare =
      reserved.length === 0 &&
      struct.fields.every((each) => each.options.skip || isSkipped(each.field));
    struct.fields.push(field);
    if (isBare) return { kind: "transparent", struct, field };
  }
  if (!options.transparent)
    return { kind: "struct", struct: { ...struct, name: options.rename ?? definition.name } };
  const used = struct.fields.filter(({ isUsed }) => isUsed);
  if (used.length === 1) return { kind: "transparent", struct, field: used[0]! };
  site.error(
    definition,
    `\`transparent\` needs exactly one field that is not skipped, and \`${definition.name}\` has ${listNames(used.map(({ field }) => field.name)) || "none"}`,
  );
  return { kind: "struct", struct };
}

function convertedForm(convert: Expression, site: Site): Form {
  const wire = site.state.direction === "Serialize" ? undefined : parameterType(convert, site);
  return { kind: "converted", convert: asCallback(convert), wire };
}

export function formOf(definition: DeriveInput, site: Site): Form {
  const options = typeOptions(definition, site.cx);
  const convert = site.state.direction === "Serialize" ? options.into : options.from;
  if (convert) return convertedForm(convert, site);
  checkKeys(definition, options, site);
  const { body, variants } = definition;
  if (definition.shape === "struct" && (definition.isClass || objectOf(body)!.methods.length === 0))
    return structForm(definition, options, site);
  if (definition.isClass) {
    const field = discriminantField(definition, site.cx);
    return {
      kind: "units",
      variants: wireVariants(variants, options, site, (variant) => [
        field?.access(variant.value!) ?? variant.index,
      ]),
    };
  }
  if (definition.derives.includes("Bitflags") && !options.byName)
    return {
      kind: "flags",
      bits: variants.every(({ discriminant }) => typeof discriminant === "number")
        ? variants.reduce((bits, { discriminant }) => (bits | (discriminant as number)) >>> 0, 0)
        : undefined,
      mask: quote.join(
        "|",
        variants.map(({ value }) => value!),
        0,
      ),
    };
  if (
    body.kind === "union" &&
    body.variants &&
    (givenKeys(options).length > 0 || (isFlat(body) && !holdsSealed(body, site)))
  )
    return unionForm(body, options, definition, site);
  return { kind: "alias", type: body, options };
}
