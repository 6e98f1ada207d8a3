// What a type's JSON looks like from outside, for choosing between members and for flattening.
import {
  type DeriveInput,
  isPrimitive,
  leavesOf,
  type MapType,
  resolve,
  type Type,
  type UnionType,
} from "../../../toolkit/index.ts";
import { isCustomised } from "./attributes.ts";
import { pairFor, withConverters } from "./converters.ts";
import { type Struct, structOf } from "./fields.ts";
import { type Form, formOf, inlineForm } from "./forms.ts";
import { hasRules, type JsonKind, type Site } from "./site.ts";
import { wireOf } from "./wire.ts";
import { isSealed } from "./sealed.ts";

export const JSON_KINDS: JsonKind[] = [
  "null",
  "boolean",
  "number",
  "string",
  "array",
  "object",
  "native",
];

export const kindOfValue = (value: unknown): JsonKind[] =>
  typeof value === "object"
    ? ["number", "string", "boolean"]
    : [typeof value === "bigint" ? "string" : (typeof value as JsonKind)];

/** The members of a union, with those nested unions taken apart that have no form of their own. */
export function membersOf(union: UnionType, site: Site): Type[] {
  const members = new Map<string, Type>();
  const seen = new Set<string>();
  const add = (type: Type): void => {
    if (seen.has(type.id) || type.kind === "never") return;
    seen.add(type.id);
    if (type.kind === "union") type.members.forEach(add);
    else if (
      type.kind !== "named" ||
      type.definition.isClass ||
      isCustomised(type) ||
      (isSealed(type, site) && site.state.direction === "Deserialize") ||
      hasRules(type, site) ||
      pairFor(type, site) ||
      !/^(union|named)$/.test(type.definition.body.kind) ||
      isEnum(type.definition)
    )
      members.set(type.id, type);
    else add(type.definition.body);
  };
  add(union);
  return [...members.values()];
}

const isEnum = ({ shape, tag }: DeriveInput): boolean => shape === "enum" && tag === undefined;

export const allows = (type: Type, kind: "null" | "undefined"): boolean =>
  leavesOf(type)
    .map(resolve)
    .some(
      (leaf) =>
        leaf.kind === kind ||
        (leaf.kind === "unknown" &&
          !leaf.objectOnly &&
          !(leaf.hint && !/^(null|undefined)$/.test(leaf.hint.kind))),
    );

function formKinds(form: Form, site: Site, seen: Set<string>): JsonKind[] {
  switch (form.kind) {
    case "converted":
      return form.wire ? kindsOf(form.wire, site, seen) : JSON_KINDS;
    case "transparent":
      return form.field.convert ? JSON_KINDS : kindsOf(form.field.field.type, site, seen);
    case "units":
      return form.variants.flatMap(({ names }) => names.flatMap(kindOfValue));
    case "flags":
      return ["number"];
    case "variants":
      return {
        internal: ["object"],
        adjacent: ["object"],
        external: ["object", "string"],
        untagged: ["object", "null"],
      }[form.tagging.style] as JsonKind[];
    case "struct":
      return ["object"];
    case "alias":
      return kindsOf(form.type, site, seen);
  }
}

/** The kinds of JSON value that a type can be read from, with repeats. */
export function kindsOf(type: Type, site: Site, seen = new Set<string>()): JsonKind[] {
  if (seen.has(type.id)) return [];
  seen.add(type.id);
  const wire = wireOf(type, site);
  if (isSealed(type, site)) return ["object", ...JSON_KINDS];
  switch (wire.kind) {
    case "never":
      return [];
    case "undefined":
      return ["null"];
    case "literal":
      return kindOfValue(wire.value);
    case "member":
      return wire.variant.names.flatMap(kindOfValue);
    case "pattern":
      return ["string"];
    case "builtin":
      return wire.builtin.kinds;
    case "any":
      return wire.objectOnly ? ["object", "array"] : JSON_KINDS;
    case "converted":
      return wire.converter.takes &&
        site.state.direction !== "Serialize" &&
        isPrimitive(wire.converter.takes)
        ? kindsOf(wire.converter.takes, site, seen)
        : JSON_KINDS;
    case "parameter":
    case "manual":
      return JSON_KINDS;
    case "derived":
    case "declared":
      return formKinds(formIn(type, site)!, withConverters(wire.definition, site), seen);
    case "tuple":
      return ["array"];
    case "set":
      return ["array", "native"];
    case "map":
      return hasOpenKeys(wire.type)
        ? ["object", "array", "native"]
        : [keyKindOf(wire.type, site) ? "object" : "array", "native"];
    case "union":
      return wire.type.members.flatMap((member) => kindsOf(member, site, seen));
    default:
      return [wire.kind];
  }
}

/** Set when a map is written as an object, rather than as pairs. The reader decides, so that both sides agree. */
export function keyKindOf(
  { key }: Pick<MapType, "key">,
  site: Site,
): "string" | "number" | undefined {
  const [kind, other] =
    isPrimitive(key) && !leavesOf(key).some((leaf) => resolve(leaf).kind === "bigint")
      ? new Set(kindsOf(key, site.withState({ ...site.state, direction: "Deserialize" })))
      : [];
  return !other && (kind === "string" || kind === "number") ? kind : undefined;
}

/** The form of a named type, or of a union whose members are variants. */
export function formIn(type: Type, site: Site): Form | undefined {
  const wire = wireOf(type, site);
  if (wire.kind === "object") return { kind: "struct", struct: structOf(wire.type, {}, site) };
  if (wire.kind === "union") return inlineForm(wire.type, site);
  return wire.kind === "derived" || wire.kind === "declared"
    ? formOf(wire.definition, withConverters(wire.definition, site))
    : undefined;
}

/** The struct that a type is written as, through any aliases. */
export function structIn(type: Type, site: Site): Struct | undefined {
  const form = isSealed(type, site) ? undefined : formIn(type, site);
  if (form?.kind === "alias") return structIn(form.type, site);
  return form?.kind === "struct" ? form.struct : undefined;
}

/** Only the keys themselves can tell whether such a map is written as an object. */
export const hasOpenKeys = ({ key }: MapType): boolean =>
  key.kind === "parameter" || key.kind === "unknown";
