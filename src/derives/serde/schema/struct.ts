import { type Type, withoutNullish } from "../../../toolkit/index.ts";
import { isRequired } from "../format/absence.ts";
import { opened, type Struct, type WireField } from "../format/fields.ts";
import { checkStruct, keysBeside, keysOf, structKeys } from "../format/keys.ts";
import { allows, formIn } from "../format/kinds.ts";
import type { Site } from "../format/site.ts";
import { checkedInput } from "../format/tests.ts";
import { wireOf } from "../format/wire.ts";
import { anyOf, described, NULL, type Schema, schemaOf } from "./code.ts";
import { keyRules } from "./collections.ts";
import { variantsSchema } from "./enums.ts";
import { partialSignatures } from "../format/signatures.ts";

const mayBeNull = (type: Type): boolean => allows(type, "null") || allows(type, "undefined");

export function fieldSchema(each: WireField): Schema {
  const { field, site, convert } = each;
  const type = convert ? checkedInput(convert, site) : field.type;
  if (!type) return described({}, field.docs);
  const schema = schemaOf(type, site);
  const addsNull = (field.optional || mayBeNull(field.type)) && !mayBeNull(type);
  return described(addsNull ? anyOf([schema, NULL]) : schema, field.docs);
}

const has = (name: string): Schema => ({ required: [name] });

function aliasRule({ names }: WireField, required: boolean): Schema {
  const one = { oneOf: names.map(has) };
  return required ? one : anyOf([one, { not: { anyOf: names.map(has) } }]);
}

/** A flattened type sees only its share of the keys, so it is spelt out rather than referred to. */
function flattenedSchema(type: Type, site: Site, beside: string[]): Schema {
  const wire = wireOf(type, site);
  const keys = keysOf(type, site);
  const form = formIn(type, site);
  if (!keys?.rest && !keys?.isStrict) return schemaOf(type, site);
  if (form?.kind === "struct") return structSchema(opened(form.struct, beside), site);
  if (form?.kind === "variants") return variantsSchema({ ...form, beside }, site, structSchema);
  if (form?.kind === "alias" || form?.kind === "transparent")
    return flattenedSchema(form.kind === "alias" ? form.type : form.field.field.type, site, beside);
  if (wire.kind === "union")
    return anyOf(wire.type.members.map((member) => flattenedSchema(member, site, beside)));
  return wire.kind === "map"
    ? { type: "object", ...restRules(wire.type, site, beside), properties: anything(beside) }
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

function signatureRules({ type }: Struct, site: Site): object | undefined {
  const signatures = partialSignatures(type);
  const widest = signatures?.find(({ pattern }) => pattern === undefined);
  const patterns = signatures?.flatMap(({ pattern, value }) =>
    pattern === undefined ? [] : [[pattern, schemaOf(value, site)] as const],
  );
  return (
    patterns && {
      patternProperties: Object.fromEntries(patterns),
      ...(widest && { additionalProperties: schemaOf(widest.value, site) }),
    }
  );
}

function flattenRule(each: WireField, struct: Struct): Schema {
  const keys = keysOf(each.field.type, each.site);
  const schema = flattenedSchema(
    withoutNullish(each.field.type),
    each.site,
    keysBeside(struct, each).names,
  );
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
      ? (signatureRules(struct, site) ?? restRules(type.index, site, known))
      : options.denyUnknownFields && { additionalProperties: false }),
  };
}
