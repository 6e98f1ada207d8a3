import { quote } from "../../../toolkit/index.ts";
import { opened, type Struct } from "../format/fields.ts";
import type { Variants } from "../format/forms.ts";
import { isUnit, payloadOf, variantStruct } from "../format/payload.ts";
import type { Site, WireVariant } from "../format/site.ts";
import { described } from "./annotations.ts";
import { anyOf, ifCanonical, ifOutput, NULL, type Schema, schemaOf } from "./code.ts";
import { isVariantWritten } from "./output.ts";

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

const namesOf = (variants: WireVariant[]): Schema =>
  ifCanonical(
    among(variants.map(({ names }) => names[0])),
    among(variants.flatMap(({ names }) => names)),
  );

/** A variant may be skipped in one direction only. */
function bySide(all: WireVariant[], describe: (variants: WireVariant[]) => Schema): Schema {
  const read = describe(all.filter(({ isUsed }) => isUsed));
  return all.every((each) => each.isUsed === isVariantWritten(each))
    ? read
    : ifOutput(describe(all.filter(isVariantWritten)), read);
}

const hasOther = (variants: WireVariant[]): boolean =>
  variants.some(({ options }) => options.other);

export const unitsSchema = (all: WireVariant[], site: Site): Schema =>
  bySide(all, (variants) => {
    const notes = variants.map(({ variant }) => described({}, variant, site));
    const known = notes.some((note) => Object.keys(note).length > 0)
      ? anyOf(variants.map((each) => described(namesOf([each]), each.variant, site)))
      : namesOf(variants);
    return hasOther(variants) ? ifCanonical(known, anyOf([known, likeNames(variants)])) : known;
  });

const objectWith = (
  properties: Record<string, Schema | undefined>,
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
  const tag = form.tagging.style === "internal" ? { [form.tagging.tag]: namesOf([each]) } : {};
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
        {
          [tagging.tag]: namesOf([each]),
          [tagging.content]: isUnit(each) ? ifCanonical(undefined, content) : content,
        },
        isUnit(each) ? [tagging.tag] : [tagging.tag, tagging.content],
        form.options.denyUnknownFields && !form.beside,
      );
    case "external": {
      const names = each.names.map(String);
      const entries = names.map((name) =>
        form.beside
          ? flattenedEntry(form, name, content)
          : objectWith({ [name]: content }, [name], true),
      );
      return isUnit(each) && !form.beside
        ? ifCanonical(among([names[0]]), anyOf([among(names), ...entries]))
        : ifCanonical(entries[0]!, anyOf(entries));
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

export const variantsSchema = (form: Variants, site: Site, structSchema: StructSchema): Schema =>
  bySide(form.variants, (variants) => {
    const known = variants.map((each) =>
      described(variantSchema(form, each, site, structSchema), each.variant, site),
    );
    if (!hasOther(variants)) return anyOf(known);
    const other = ifCanonical([], [otherSchema(form, variants)]);
    return { anyOf: quote.expression`[...${known}, ...${other}]` };
  });
