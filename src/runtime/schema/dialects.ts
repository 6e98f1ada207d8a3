// What each dialect spells in another way. These change one schema, and none of its parts.
import type { Schema } from "./types.ts";

/** Throws, naming the field. */
export type Refuse = (reason: string) => never;

const typeOf = (value: unknown): string => (value === null ? "null" : typeof value);

const valuesOf = (schema: Schema): unknown[] | undefined =>
  "const" in schema ? [schema.const] : schema.enum;

/** Language models' APIs and code generators want a `type` beside a list of values. */
export function withType(schema: Schema): Schema {
  const lists = (schema.anyOf ?? [schema]).map(valuesOf);
  if (schema.type || lists.includes(undefined)) return schema;
  const types = [...new Set(lists.flat().map(typeOf))];
  if (types.includes("object")) return schema;
  if (types.length === 1) return { type: types[0], ...schema };
  const { enum: values, ...rest } = schema;
  const ofType = (type: string): Schema => ({
    enum: values!.filter((value) => typeOf(value) === type),
  });
  return values ? { anyOf: types.map(ofType), ...rest } : schema;
}

/** A tuple as a list of one kind of item, for targets that have no other. */
export function asList({ prefixItems, ...schema }: Schema, refuse: Refuse): Schema {
  if (!prefixItems) return schema;
  const items = [...prefixItems, ...(schema.items ? [schema.items] : [])];
  if (new Set(items.map((item) => JSON.stringify(item))).size > 1)
    refuse("it is a tuple, or a map's pair, whose items differ; make it an object");
  return { ...schema, items: items[0] };
}

export function toDraft7({ prefixItems, ...schema }: Schema): Schema {
  if (!prefixItems) return schema;
  const { items } = schema;
  return { ...schema, items: prefixItems, ...(items !== undefined && { additionalItems: items }) };
}

/** `nullable` counts only beside a `type`. */
const onlyNull = (): Schema => ({ type: "object", nullable: true, enum: [null] });
const isOnlyNull = (schema: Schema): boolean => schema.enum?.length === 1 && !!schema.nullable;

function withNullable(schema: Schema): Schema {
  const { anyOf = [], ...rest } = schema;
  const [other, ...more] = anyOf.filter((each) => !isOnlyNull(each));
  if (anyOf.length < 2 || more.length > 0 || !other?.type) return schema;
  // These would refuse the `null` in their turn.
  if (other.anyOf || other.allOf || other.oneOf || other.not) return schema;
  const values = other.enum && { enum: [...new Set([...other.enum, null])] };
  return { ...other, ...values, nullable: true, ...rest };
}

function withoutPropertyNames({ propertyNames, ...schema }: Schema, refuse: Refuse): Schema {
  if (!propertyNames && !schema.patternProperties) return schema;
  const names =
    propertyNames?.enum ??
    refuse("it has no rules for the keys of an object; make the keys plain strings");
  const { properties, additionalProperties = {} } = schema;
  const entries = names.map((name) => [name, additionalProperties]);
  return {
    ...schema,
    properties: { ...(Object.fromEntries(entries) as Schema["properties"]), ...properties },
    additionalProperties: false,
  };
}

export function toOpenApi30(source: Schema, refuse: Refuse): Schema {
  const {
    const: constant,
    examples,
    contentEncoding,
    ...schema
  } = withoutPropertyNames(asList(source, refuse), refuse);
  if (constant !== undefined) schema.enum = [constant];
  if (Array.isArray(examples)) schema.example = examples[0];
  if (contentEncoding === "base64") schema.format = "byte";
  if (schema.type === "array") schema.items ??= {};
  if (schema.required?.length === 0) delete schema.required;
  if (typeof schema.exclusiveMinimum === "number")
    Object.assign(schema, { minimum: schema.exclusiveMinimum, exclusiveMinimum: true });
  if (typeof schema.exclusiveMaximum === "number")
    Object.assign(schema, { maximum: schema.exclusiveMaximum, exclusiveMaximum: true });
  return schema.type === "null" ? { ...schema, ...onlyNull() } : withNullable(schema);
}
