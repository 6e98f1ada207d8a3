import { opened, type Struct } from "../format/fields.ts";
import type { Variants } from "../format/forms.ts";
import { isUnit, payloadOf, variantStruct } from "../format/payload.ts";
import type { Site, WireVariant } from "../format/site.ts";
import { anyOf, described, NULL, type Schema, schemaOf } from "./code.ts";

/** Passed in, since a struct may in turn flatten an enum. */
type StructSchema = (struct: Struct, site: Site, tag: Record<string, Schema>) => Schema;

const among = (names: unknown[]): Schema =>
  names.length === 1
    ? { const: names[0] }
    : names.length > 0
      ? { enum: [...new Set(names)] }
      : anyOf([]);

/** Any value of the same primitive type as the variants' names. */
const likeNames = (variants: WireVariant[]): Schema =>
  anyOf(
    [
      ...new Set(
        variants.map(({ names: [name] }) => (typeof name === "object" ? "number" : typeof name)),
      ),
    ].map((type) => ({ type })),
  );

export function unitsSchema(all: WireVariant[]): Schema {
  const variants = all.filter(({ isUsed }) => isUsed);
  const known = variants.some(({ variant }) => variant.docs)
    ? anyOf(variants.map(({ names, variant }) => described(among(names), variant.docs)))
    : among(variants.flatMap(({ names }) => names));
  return variants.some(({ options }) => options.other)
    ? anyOf([known, likeNames(variants)])
    : known;
}

const objectWith = (
  properties: Record<string, Schema>,
  required: string[],
  isClosed: boolean | undefined,
): Schema => ({
  type: "object",
  properties,
  required,
  ...(isClosed && { additionalProperties: false }),
});

function payloadSchema(
  form: Variants,
  each: WireVariant,
  site: Site,
  structSchema: StructSchema,
): Schema {
  const tag = form.tagging.style === "internal" ? { [form.tagging.tag]: among(each.names) } : {};
  const payload = payloadOf(form, each, site);
  const beside = /^(internal|untagged)$/.test(form.tagging.style) ? form.beside : undefined;
  const schema = (struct: Struct): Schema =>
    structSchema(beside ? opened(struct, beside) : struct, site, tag);
  if (payload.kind === "struct") return schema(payload.struct);
  if (payload.isWhole && !beside)
    return { ...objectWith(tag, Object.keys(tag), false), allOf: [schemaOf(payload.type, site)] };
  return schema(variantStruct(form, each, site));
}

/** Among its holder's keys, an external variant is the one key that names a variant. */
function flattenedEntry({ variants }: Variants, name: string, content: Schema): Schema {
  const names = variants.filter(({ isUsed }) => isUsed).flatMap((each) => each.names.map(String));
  const absent = Object.fromEntries(names.map((each) => [each, anyOf([])]));
  return objectWith({ ...absent, [name]: content }, [name], false);
}

function variantSchema(
  form: Variants,
  each: WireVariant,
  site: Site,
  structSchema: StructSchema,
): Schema {
  const { tagging } = form;
  const payload = payloadSchema(form, each, site, structSchema);
  const content = isUnit(each) ? anyOf([payload, NULL]) : payload;
  switch (tagging.style) {
    case "internal":
      return payload;
    case "untagged":
      return isUnit(each) ? NULL : payload;
    case "adjacent":
      return objectWith(
        { [tagging.tag]: among(each.names), [tagging.content]: content },
        isUnit(each) ? [tagging.tag] : [tagging.tag, tagging.content],
        form.options.denyUnknownFields && !form.beside,
      );
    case "external": {
      const names = each.names.map(String);
      if (form.beside) return anyOf(names.map((name) => flattenedEntry(form, name, content)));
      return anyOf([
        ...(isUnit(each) ? [among(names)] : []),
        ...names.map((name) => objectWith({ [name]: content }, [name], true)),
      ]);
    }
  }
}

function otherSchema({ tagging, options, beside }: Variants, variants: WireVariant[]): Schema {
  const names = variants.flatMap((each) => each.names);
  if (!("tag" in tagging)) {
    if (beside) return anyOf([]);
    const unknown = { type: "string", not: among(names.map(String)) };
    return anyOf([
      unknown,
      { type: "object", propertyNames: unknown, minProperties: 1, maxProperties: 1 },
    ]);
  }
  const content = tagging.style === "adjacent" ? { [tagging.content]: {} } : undefined;
  return objectWith(
    { [tagging.tag]: { ...likeNames(variants), not: among(names) }, ...content },
    [tagging.tag],
    content && options.denyUnknownFields && !beside,
  );
}

export function variantsSchema(form: Variants, site: Site, structSchema: StructSchema): Schema {
  const variants = form.variants.filter(({ isUsed }) => isUsed);
  const known = variants.map((each) =>
    described(variantSchema(form, each, site, structSchema), each.variant.docs),
  );
  return anyOf(
    variants.some(({ options }) => options.other) ? [...known, otherSchema(form, variants)] : known,
  );
}
