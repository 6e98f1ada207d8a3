// The keywords that say nothing of what is valid: descriptions, defaults, examples, deprecation.
import {
  type Attribute,
  type DeriveInput,
  type Field,
  fieldDefault,
  isPrimitive,
  leavesOf,
  type Type,
  type Variant,
} from "../../../toolkit/index.ts";
import { RESULT } from "../format/absence.ts";
import type { Struct, WireField } from "../format/fields.ts";
import { formIn, kindsOf } from "../format/kinds.ts";
import { quietly, type Site } from "../format/site.ts";
import { wireOf } from "../format/wire.ts";
import { extended, keywords, type Schema, unlessEmpty } from "./code.ts";

/** An `@example` may as well be code or prose, so only what can be a value of the type counts. */
function exampleOf({ text = "" }: Attribute, type: Type, site: Site): unknown[] {
  const written = text.trim().replace(/^```(?:json)?\s([^]*)```$|^`([^`]*)`$/, "$1$2");
  const kinds: string[] = kindsOf(type, quietly(site));
  try {
    const value: unknown = JSON.parse(written);
    if (kinds.includes(value === null ? "null" : Array.isArray(value) ? "array" : typeof value))
      return [value];
  } catch {
    // A string needs no quotes.
  }
  const isText = kinds.includes("string") && /^[^`\r\n]+$/.test(written);
  return isText ? [written.replace(/^'(.*)'$/, "$1")] : [];
}

/** A schema with what the doc comment of its declaration says. */
export function described(
  schema: Schema,
  { docs, attributes, type }: DeriveInput | Field | Variant,
  site: Site,
): Schema {
  const tags = (name: string): Attribute[] =>
    attributes.filter((each) => each.name === name && each.spelling === "doc" && !each.borrowed);
  return extended(
    schema,
    keywords({
      description: docs || undefined,
      deprecated: tags("deprecated").length > 0 || undefined,
      examples: unlessEmpty(tags("example").flatMap((tag) => exampleOf(tag, type, site))),
    }),
  );
}

const isJsonScalar = (value: unknown): boolean =>
  typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);

const allKnown = (values: unknown[]): unknown[] | undefined =>
  values.includes(undefined) ? undefined : values;

function structJson(value: Record<string, unknown>, { type, fields }: Struct, site: Site): unknown {
  const entries = Object.entries(value).map(([key, item]) => {
    const each = fields.find(({ field }) => field.name === key);
    if (!each) return [key, type.index && jsonOf(item, type.index.value, site)];
    const isPlain = each.isUsed && !each.convert && !each.options.flatten;
    return [each.names[0], isPlain ? jsonOf(item, each.field.type, each.site) : undefined];
  });
  return allKnown(entries.map(([, json]) => json)) && Object.fromEntries(entries);
}

/** The JSON that stands for a constant, where that is sure. */
function jsonOf(value: unknown, type: Type, site: Site): unknown {
  if (value == null) return value;
  const wire = wireOf(type, site);
  const form = formIn(type, site);
  if (form?.kind === "alias") return jsonOf(value, form.type, site);
  if (form?.kind === "struct")
    return typeof value === "object" ? structJson(value as never, form.struct, site) : undefined;
  if (form?.kind === "units" || wire.kind === "member") {
    const variants =
      form?.kind === "units" ? form.variants : "variant" in wire ? [wire.variant] : [];
    const name = variants.find(({ variant }) => variant.discriminant === value)?.names[0];
    return isJsonScalar(name) ? name : undefined;
  }
  if (form) return form.kind === "flags" ? value : undefined;
  switch (wire.kind) {
    case "union":
      return wire.type.members
        .map((member) => jsonOf(value, member, site))
        .find((json) => json !== undefined);
    case "array":
      return Array.isArray(value)
        ? allKnown(value.map((item) => jsonOf(item, wire.type.element, site)))
        : undefined;
    case "tuple": {
      const { elements } = wire.type;
      return Array.isArray(value) && value.length <= elements.length
        ? allKnown(value.map((item, at) => jsonOf(item, elements[at]!.type, site)))
        : undefined;
    }
    case "builtin":
    case "literal":
      if (value instanceof Date) return value.toJSON() ?? undefined;
      if (typeof value === "bigint" || value instanceof RegExp) return `${value}`;
      return wire.kind === "literal" && wire.value === value ? value : undefined;
    case "any":
      return isJsonScalar(value) ? value : undefined;
    default:
      return isJsonScalar(value) &&
        leavesOf(type).every(isPrimitive) &&
        kindsOf(type, site).includes(typeof value as "string")
        ? value
        : undefined;
  }
}

/** The JSON of what a missing field reads as, if that is a constant. */
export function defaultOf({ field, options, site, convert }: WireField, struct: Struct): unknown {
  const kinds = [options.default?.kind, struct.options.default?.kind];
  const hasDefault = field.initializer !== undefined || kinds.includes("bare");
  if (convert || !hasDefault || kinds.includes("given")) return undefined;
  const quiet = quietly(site);
  const code = fieldDefault(field, RESULT, quiet.cx);
  return jsonOf(code && site.cx.constantOf(code)?.value, field.type, quiet);
}
