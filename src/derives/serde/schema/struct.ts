import { quote, runtime, type Type, withoutNullish } from "../../../toolkit/index.ts";
import { fieldRules, type Rule } from "../../check/index.ts";
import { isAlwaysWritten, isRequired, readsNullAsAbsent } from "../format/absence.ts";
import { opened, type Struct, type WireField } from "../format/fields.ts";
import { checkStruct, keysBeside, keysOf, structKeys } from "../format/keys.ts";
import { allows, formIn } from "../format/kinds.ts";
import { partialSignatures } from "../format/signatures.ts";
import type { Site } from "../format/site.ts";
import { checkedInput } from "../format/tests.ts";
import { wireOf } from "../format/wire.ts";
import { defaultOf, described } from "./annotations.ts";
import {
  anyOf,
  extended,
  ifCanonical,
  ifOutput,
  ifStrict,
  keywords,
  NULL,
  type Schema,
  schemaOf,
  unlessEmpty,
} from "./code.ts";
import { keyRules } from "./collections.ts";
import { variantsSchema } from "./enums.ts";
import { isDescribable, isWritten, returnSchema } from "./output.ts";
import { itemRules, recordKeywords } from "./rules.ts";

const mayBeNull = (type: Type): boolean => allows(type, "null") || allows(type, "undefined");

/** What a subclass of `Array` or the like holds. It is optional only because 0.1 did not write it. */
const isContents = ({ store, field }: WireField): boolean => store !== undefined && field.optional;

/** A field by its own type. One with no key cannot be left out, and is `null` instead. */
function typedSchema(each: WireField, outer: readonly Rule[], hasKey: boolean): Schema {
  const { field, site } = each;
  const rules = [...outer, ...fieldRules(field, site)];
  if (isContents(each) || !readsNullAsAbsent(each)) return schemaOf(field.type, site, rules);
  const type = withoutNullish(field.type);
  const schema = schemaOf(type, site, rules);
  if (mayBeNull(type)) return schema;
  return hasKey
    ? quote.expression`${runtime("optionalSchema")}(defs, ${schema})`
    : anyOf([schema, NULL]);
}

/** `rules` are those of the holder that reach the field. */
export function fieldSchema(each: WireField, rules: readonly Rule[], hasKey: boolean): Schema {
  const { field, site, convert, options, isUsed } = each;
  const orNull = (schema: Schema): Schema =>
    Object.keys(schema).length > 0 && (field.optional || mayBeNull(field.type))
      ? anyOf([schema, NULL])
      : schema;
  const writer = options.with ?? options.serializeWith;
  const isTyped =
    (isUsed && !convert) || (!writer && isWritten(each) && isDescribable(field.type, site));
  const typed = isTyped ? typedSchema(each, rules, hasKey) : {};
  const written = writer ? orNull(returnSchema(writer, site, options.with !== undefined)) : typed;
  const takes = checkedInput(convert, site);
  const read = !convert
    ? typed
    : !takes
      ? {}
      : mayBeNull(takes)
        ? schemaOf(takes, site)
        : orNull(schemaOf(takes, site));
  const schema = !isUsed ? written : isWritten(each) ? ifOutput(written, read) : read;
  return described(schema, field, site);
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

/** Keys that are passed over, or that another part describes. */
const anything = (names: string[]): Record<string, Schema | undefined> =>
  Object.fromEntries(names.map((name) => [name, ifStrict(undefined, {})]));

function restRules(
  index: { key: Type; value: Type },
  site: Site,
  known: string[],
  rules: readonly Rule[] = [],
): object {
  const keys = keyRules(index, site);
  return {
    ...(keys && { propertyNames: known.length > 0 ? anyOf([keys, { enum: known }]) : keys }),
    additionalProperties: schemaOf(index.value, site, itemRules(rules)),
  };
}

function signatureRules({ type }: Struct, site: Site, rules: readonly Rule[]): object | undefined {
  const signatures = partialSignatures(type);
  const widest = signatures?.find(({ pattern }) => pattern === undefined);
  const patterns = signatures?.flatMap(({ pattern, value }) =>
    pattern === undefined ? [] : [[pattern, schemaOf(value, site, itemRules(rules))] as const],
  );
  return (
    patterns && {
      patternProperties: Object.fromEntries(patterns),
      ...(widest && { additionalProperties: schemaOf(widest.value, site, itemRules(rules)) }),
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
  const rule =
    !keys || keys.rest || isRequired(each, struct)
      ? schema
      : anyOf([schema, { not: anyOf(keys.names.map(has)) }]);
  return isWritten(each) ? rule : ifOutput({ type: "object" }, rule);
}

/** Each of a field's keys, with its schema on the sides that have it. */
function propertiesOf(
  each: WireField,
  struct: Struct,
  rules: readonly Rule[],
  known: string[],
): [string, Schema | undefined][] {
  const {
    isUsed,
    names: [name, ...aliases],
  } = each;
  const fallback = isUsed ? defaultOf(each, struct) : undefined;
  const schema = extended(fieldSchema(each, rules, true), keywords({ default: fallback }));
  if (!isUsed)
    return [[name, ifOutput(schema, known.includes(name) ? anything([name])[name] : undefined)]];
  return [
    [name, isWritten(each) ? schema : ifOutput(undefined, schema)],
    ...aliases.map((alias): [string, Schema | undefined] => [
      alias,
      ifCanonical(undefined, schema),
    ]),
  ];
}

/** `tag` holds the schemas of keys that the enum around it requires. `rules` are those of a record. */
export function structSchema(
  struct: Struct,
  site: Site,
  tag: Record<string, Schema> = {},
  rules: readonly Rule[] = [],
): Schema {
  checkStruct(struct, site);
  const { type, options, fields } = struct;
  const [flattened, named] = [true, false].map((isFlattened) =>
    fields.filter((each) => Boolean(each.options.flatten) === isFlattened),
  ) as [WireField[], WireField[]];
  const [read, written] = [named.filter(({ isUsed }) => isUsed), named.filter(isWritten)];
  const { names } = structKeys(struct);
  const known = type.index
    ? [...new Set([...names, ...type.fields.map(({ name }) => name)])]
    : options.denyUnknownFields
      ? names
      : [];
  // A struct writes its own `tag`, and does not read it.
  const ownTag =
    struct.name !== undefined && options.tag !== undefined && !(options.tag in tag)
      ? [options.tag]
      : [];
  const properties = {
    ...anything(known),
    ...Object.fromEntries(
      ownTag.map((key) => [
        key,
        ifOutput({ const: struct.name }, known.includes(key) ? anything([key])[key] : undefined),
      ]),
    ),
    ...tag,
    ...Object.fromEntries(
      named
        .filter((each) => each.isUsed || isWritten(each))
        .flatMap((each) => propertiesOf(each, struct, itemRules(rules), known)),
    ),
  };
  const requiring = (list: WireField[], ...more: string[]): string[] | undefined =>
    unlessEmpty([...more, ...Object.keys(tag), ...list.map((each) => each.names[0])]);
  const parts = flattened.filter(({ isUsed }) => isUsed).map((each) => flattenRule(each, struct));
  const aliasRules = read
    .filter((each) => each.names.length > 1)
    .map((each) => aliasRule(each, isRequired(each, struct)));
  // A flattened type may write keys that it does not read.
  const isClosed = flattened.length > 0 ? ifOutput(undefined, false) : false;
  return keywords({
    type: "object",
    properties: Object.keys(properties).length > 0 ? properties : undefined,
    required: ifOutput(
      requiring(
        written.filter((each) => isAlwaysWritten(each) || isContents(each)),
        ...ownTag,
      ),
      requiring(read.filter((each) => each.names.length === 1 && isRequired(each, struct))),
    ),
    allOf: ifCanonical(unlessEmpty(parts), unlessEmpty([...aliasRules, ...parts])),
    ...(type.index
      ? (signatureRules(struct, site, rules) ?? restRules(type.index, site, known, rules))
      : options.denyUnknownFields && { additionalProperties: isClosed }),
    ...recordKeywords(rules),
  });
}
