import type { MapType, TupleType } from "../../../toolkit/index.ts";
import { allows, formIn, hasOpenKeys, keyKindOf } from "../format/kinds.ts";
import type { Site } from "../format/site.ts";
import { lengthsOf } from "../format/tests.ts";
import { anyOf, NULL, type Schema, schemaOf } from "./code.ts";

export function tupleSchema(type: TupleType, site: Site): Schema {
  const { least, most } = lengthsOf(type);
  const restAt = type.elements.findIndex(({ rest }) => rest);
  const item = ({ type: element, optional }: TupleType["elements"][number]): Schema =>
    optional && !allows(element, "null")
      ? anyOf([schemaOf(element, site), NULL])
      : schemaOf(element, site);
  const leading = (restAt < 0 ? type.elements : type.elements.slice(0, restAt)).map(item);
  // A schema cannot count from the end, so what follows a rest element may stand anywhere in it.
  const tail =
    restAt < 0 ? { maxItems: most } : { items: anyOf(type.elements.slice(restAt).map(item)) };
  return {
    type: "array",
    ...(leading.length > 0 && { prefixItems: leading }),
    minItems: least,
    ...tail,
  };
}

/** The `propertyNames` of an object whose keys have a type. */
export function keyRules({ key }: Pick<MapType, "key">, site: Site): Schema | undefined {
  const kind = keyKindOf({ key }, site);
  if (key.kind === "string" || kind === undefined) return undefined;
  if (kind === "string") return schemaOf(key, site);
  const form = formIn(key, site);
  const names =
    form?.kind === "units" && !form.variants.some(({ options }) => options.other)
      ? form.variants.filter(({ isUsed }) => isUsed).map(({ names: [name] }) => name)
      : undefined;
  return names?.every((name) => typeof name === "number")
    ? { enum: [...new Set(names.map(String))] }
    : { pattern: "^(0|-?(0\\.\\d*[1-9]|[1-9]\\d*(\\.\\d*[1-9])?(e[+-]\\d+)?))$" };
}

export function mapSchema(type: MapType, site: Site): Schema {
  const value = schemaOf(type.value, site);
  const propertyNames = keyRules(type, site);
  const object = {
    type: "object",
    ...(propertyNames && { propertyNames }),
    additionalProperties: value,
  };
  if (keyKindOf(type, site)) return object;
  const pair = {
    type: "array",
    prefixItems: [schemaOf(type.key, site), value],
    minItems: 2,
    maxItems: 2,
  };
  return anyOf([...(hasOpenKeys(type) ? [object] : []), { type: "array", items: pair }]);
}
