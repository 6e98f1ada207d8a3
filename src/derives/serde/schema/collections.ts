import {
  type ArrayType,
  type MapType,
  resolve,
  type SetType,
  type TupleType,
} from "../../../toolkit/index.ts";
import { aliasRules, countsOf, type Rule } from "../../check/index.ts";
import { allows, formIn, hasOpenKeys, keyKindOf } from "../format/kinds.ts";
import type { Site } from "../format/site.ts";
import { lengthsOf } from "../format/tests.ts";
import { anyOf, NULL, type Schema, schemaOf } from "./code.ts";
import { itemRules, listKeywords, recordKeywords } from "./rules.ts";

/** The texts that `String` gives for numbers, but for those with more digits than a number holds. */
const NUMBER_KEY =
  "^(0|-?(0\\.0{0,5}[1-9](\\d{0,15}[1-9])?|[1-9]\\d{0,20}|[1-9]\\d{0,15}\\.\\d{0,15}[1-9]|[1-9](\\.\\d{0,15}[1-9])?e(\\+(2[1-9]|[3-9]\\d|[12]\\d\\d|30[0-8])|-([7-9]|[1-9]\\d|[12]\\d\\d|3[01]\\d|32[0-4]))))$";

export const listSchema = (
  { element }: ArrayType | SetType,
  rules: readonly Rule[],
  site: Site,
): Schema => ({
  type: "array",
  items: schemaOf(element, site, itemRules(rules)),
  ...listKeywords(rules),
});

export function tupleSchema(type: TupleType, rules: readonly Rule[], site: Site): Schema {
  const { low, high } = countsOf(rules, "Items");
  const lengths = lengthsOf(type);
  const least = Math.max(lengths.least, Number(low?.value ?? 0));
  const most = Math.min(lengths.most, Number(high?.value ?? Infinity));
  const restAt = type.elements.findIndex(({ rest }) => rest);
  const item = ({ type: element, optional }: TupleType["elements"][number]): Schema =>
    optional && !allows(element, "null")
      ? anyOf([schemaOf(element, site, itemRules(rules)), NULL])
      : schemaOf(element, site, itemRules(rules));
  const leading = (restAt < 0 ? type.elements : type.elements.slice(0, restAt)).map(item);
  // A schema cannot count from the end, so what follows a rest element may stand anywhere in it.
  const tail = restAt >= 0 && { items: anyOf(type.elements.slice(restAt).map(item)) };
  return {
    type: "array",
    ...(leading.length > 0 && { prefixItems: leading }),
    ...listKeywords(rules),
    minItems: least,
    ...(most < Infinity && { maxItems: most }),
    ...tail,
  };
}

/** The `propertyNames` of an object whose keys have a type. */
export function keyRules({ key }: Pick<MapType, "key">, site: Site): Schema | undefined {
  const kind = keyKindOf({ key }, site);
  if (key.kind === "string" || kind === undefined) return undefined;
  const isPlain = resolve(key).kind === "string" && aliasRules(key, site).length === 0;
  if (kind === "string") return isPlain ? undefined : schemaOf(key, site);
  const form = formIn(key, site);
  const names =
    form?.kind === "units" && !form.variants.some(({ options }) => options.other)
      ? form.variants.filter(({ isUsed }) => isUsed).map(({ names: [name] }) => name)
      : undefined;
  return names?.every((name) => typeof name === "number")
    ? { enum: [...new Set(names.map(String))] }
    : { type: "string", pattern: NUMBER_KEY };
}

export function mapSchema(type: MapType, rules: readonly Rule[], site: Site): Schema {
  const value = schemaOf(type.value, site, itemRules(rules));
  const propertyNames = keyRules(type, site);
  const object = {
    type: "object",
    ...(propertyNames && { propertyNames }),
    additionalProperties: value,
    ...recordKeywords(rules),
  };
  if (keyKindOf(type, site)) return object;
  const pair = {
    type: "array",
    prefixItems: [schemaOf(type.key, site), value],
    minItems: 2,
    maxItems: 2,
  };
  return anyOf([
    ...(hasOpenKeys(type) ? [object] : []),
    { type: "array", items: pair, ...listKeywords(rules) },
  ]);
}
