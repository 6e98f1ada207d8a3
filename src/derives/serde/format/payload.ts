// The fields of a variant, as apart from its tag.
import { type NamedType, objectOf, quote, type Type } from "../../../toolkit/index.ts";
import { type TypeOptions, typeOptions } from "./attributes.ts";
import { withConverters } from "./converters.ts";
import { type Struct, structOf } from "./fields.ts";
import type { Variants } from "./forms.ts";
import type { Site, WireVariant } from "./site.ts";
import { borrowedNames, declaredIn } from "./variants.ts";
import { VERSION_KEY, versioningOf } from "./versions.ts";

/** How a variant's fields are read and written: by the type that it names, or by code of the enum's own. */
export type Payload =
  | {
      kind: "named";
      type: Type;
      /** Where the type itself keeps the tag, and what it expects there. */
      tagKey: string | undefined;
      tagValue: unknown;
      /** Its form is the variant's as it is. */
      isWhole: boolean;
      /** The enum refuses unknown keys, which the type itself would drop. */
      isStricter: boolean;
    }
  | { kind: "struct"; struct: Struct };

export function payloadOf(
  { tag, tagging, options }: Variants,
  { variant, options: own, names }: WireVariant,
  site: Site,
): Payload {
  const type = declaredIn(variant.type);
  const inner: TypeOptions = type.kind === "named" ? typeOptions(type.definition, site.cx) : {};
  if (type.kind === "named") {
    const tagField = structOf(objectOf(type)!, inner, site).fields.find(
      ({ field }) => field.name === tag,
    )!;
    const tagKey = tagField.isUsed ? tagField.names[0] : undefined;
    const [tagValue] = borrowedNames(variant, tag, site) ?? [variant.discriminant];
    const isStricter = Boolean(options.denyUnknownFields && !inner.denyUnknownFields);
    const isAsDeclared = !isStricter && own.renameAll === inner.renameAll;
    if ((type.definition.isClass || inner.version) && own.renameAll !== inner.renameAll) {
      site.error(
        variant,
        `\`renameAll\` on a variant cannot reach the fields of ${type.definition.isClass ? "the class " : ""}\`${type.name}\``,
        { help: `put it on the ${type.definition.isClass ? "class" : "type"}` },
      );
    }
    const isWhole =
      !isStricter &&
      tagging.style === "internal" &&
      tagging.tag === tagKey &&
      names.length === 1 &&
      names[0] === tagValue;
    if (
      type.definition.isClass ||
      versioningOf(type.definition, site) ||
      (isAsDeclared && (isWhole || type.definition.derives.includes(site.state.direction)))
    )
      return { kind: "named", type: variant.type, tagKey, tagValue, isWhole, isStricter };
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

/** A variant's fields, whoever reads and writes them. */
export function variantStruct(form: Variants, each: WireVariant, site: Site): Struct {
  const payload = payloadOf(form, each, site);
  if (payload.kind === "struct") return payload.struct;
  const { definition } = declaredIn(payload.type) as NamedType;
  const options = typeOptions(definition, site.cx);
  const reserved = new Set([
    ...(form.tagging.style === "internal" ? [form.tagging.tag] : []),
    ...(payload.tagKey === undefined ? [] : [payload.tagKey]),
    ...(versioningOf(definition, site) ? [VERSION_KEY] : []),
  ]);
  return structOf(
    objectOf(payload.type)!,
    { ...options, denyUnknownFields: options.denyUnknownFields || payload.isStricter },
    withConverters(definition, site),
    { name: form.tag, value: quote.expression`undefined` },
    [...reserved],
  );
}
