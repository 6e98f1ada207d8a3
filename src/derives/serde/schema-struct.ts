import type { Struct, WireField } from "./fields.ts";
import { allows, checkStruct, keysBeside, keysOf, structKeys } from "./outline.ts";
import { fallbackOf, mayBeAbsent } from "./read-struct.ts";
import { presentPart } from "./read.ts";
import { anyOf, described, keyRules, NULL, type Schema, schemaOf } from "./schema.ts";
import type { Site } from "./site.ts";
import { wireOf } from "./wire.ts";
import { formOf } from "./forms.ts";
import { structOf } from "./fields.ts";
import type { Type } from "../../toolkit/index.ts";

export function fieldSchema({ field, site, convert }: WireField): Schema {
  if (convert) return described({}, field.docs);
  const schema = schemaOf(field.type, site);
  return described(
    field.optional && !allows(field.type, "null") && !allows(field.type, "undefined")
      ? anyOf([schema, NULL])
      : schema,
    field.docs,
  );
}

const isRequired = (each: WireField, struct: Struct): boolean =>
  !mayBeAbsent(each.field) && !allows(each.field.type, "null") && !fallbackOf(each, struct);

const has = (name: string): Schema => ({ required: [name] });

function aliasRule({ names }: WireField, required: boolean): Schema {
  const one = { oneOf: names.map(has) };
  return required ? one : anyOf([one, { not: { anyOf: names.map(has) } }]);
}

/** A flattened type sees only its share of the keys, so it is spelt out rather than referred to. */
function flattenedSchema(type: Type, site: Site, beside: string[]): Schema {
  const wire = wireOf(type, site);
  const form =
    wire.kind === "derived" || wire.kind === "declared" ? formOf(wire.definition, site) : undefined;
  const struct =
    wire.kind === "object"
      ? structOf(wire, {}, site)
      : form?.kind === "struct"
        ? form.struct
        : undefined;
  if (form?.kind === "alias") return flattenedSchema(form.type, site, beside);
  const isClosed = struct && (struct.options.denyUnknownFields || structKeys(struct).rest);
  if (isClosed)
    return structSchema(
      {
        ...struct,
        options: { ...struct.options, denyUnknownFields: false },
        reserved: [...struct.reserved, ...beside],
      },
      site,
    );
  return wire.kind === "map"
    ? { type: "object", ...restRules(wire, site, beside), properties: anything(beside) }
    : schemaOf(type, site);
}

const anything = (names: string[]): Record<string, Schema> =>
  Object.fromEntries(names.map((name) => [name, {}]));

function restRules(index: { key: Type; value: Type }, site: Site, known: string[]): object {
  const keys = keyRules(index, site);
  return {
    ...(keys && { propertyNames: known.length > 0 ? anyOf([keys, { enum: known }]) : keys }),
    additionalProperties: schemaOf(index.value, site),
  };
}

function flattenRule(each: WireField, struct: Struct): Schema {
  const keys = keysOf(each.field.type, each.site);
  const schema = flattenedSchema(presentPart(each.field.type), each.site, keysBeside(struct, each));
  return !keys || keys.rest || isRequired(each, struct)
    ? schema
    : anyOf([schema, { not: anyOf(keys.names.map(has)) }]);
}

/** `tag` holds the schemas of keys that the enum around it requires. */
export function structSchema(struct: Struct, site: Site, tag: Record<string, Schema> = {}): Schema {
  checkStruct(struct, site);
  const { type, options } = struct;
  const used = struct.fields.filter(({ isUsed }) => isUsed);
  const named = used.filter((each) => !each.options.flatten);
  const { names } = structKeys(struct);
  const known = type.index
    ? [...new Set([...names, ...type.fields.map(({ name }) => name)])]
    : options.denyUnknownFields
      ? names
      : [];
  const properties = {
    ...anything(known),
    ...tag,
    ...Object.fromEntries(
      named.flatMap((each) => each.names.map((name) => [name, fieldSchema(each)])),
    ),
  };
  const required = [
    ...Object.keys(tag),
    ...named
      .filter((each) => each.names.length === 1 && isRequired(each, struct))
      .map((each) => each.names[0]),
  ];
  const allOf = [
    ...named
      .filter((each) => each.names.length > 1)
      .map((each) => aliasRule(each, isRequired(each, struct))),
    ...used.filter((each) => each.options.flatten).map((each) => flattenRule(each, struct)),
  ];
  return {
    type: "object",
    ...(Object.keys(properties).length > 0 && { properties }),
    ...(required.length > 0 && { required }),
    ...(allOf.length > 0 && { allOf }),
    ...(type.index
      ? restRules(type.index, site, known)
      : options.denyUnknownFields && { additionalProperties: false }),
  };
}
