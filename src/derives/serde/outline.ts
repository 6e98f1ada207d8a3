// What a type's JSON looks like from outside, for choosing between members and for flattening.
import {
  type DeriveInput,
  isPrimitive,
  leavesOf,
  type MapType,
  objectOf,
  resolve,
  type Type,
  type UnionType,
} from "../../toolkit/index.ts";
import type { JsonKind } from "./builtins.ts";
import { type Struct, structOf, type WireField } from "./fields.ts";
import { type Form, formOf, inlineForm, isCustomised, type Variants } from "./forms.ts";
import { complain, type Site } from "./site.ts";
import { wireOf } from "./wire.ts";

export const JSON_KINDS: JsonKind[] = ["null", "boolean", "number", "string", "array", "object"];

export const kindOfValue = (value: unknown): JsonKind[] =>
  typeof value === "object"
    ? ["number", "string", "boolean"]
    : [typeof value === "bigint" ? "string" : (typeof value as JsonKind)];

/** The members of a union, with those nested unions taken apart that have no form of their own. */
export function membersOf(union: UnionType): Type[] {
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
  switch (wire.kind) {
    case "never":
      return [];
    case "undefined":
      return ["null"];
    case "literal":
      return kindOfValue(wire.value);
    case "pattern":
      return ["string"];
    case "builtin":
      return wire.builtin.kinds;
    case "any":
      return wire.objectOnly ? ["object", "array"] : JSON_KINDS;
    case "parameter":
    case "manual":
      return JSON_KINDS;
    case "derived":
    case "declared":
      return formKinds(formOf(wire.definition, site), site, seen);
    case "tuple":
    case "set":
      return ["array"];
    case "map":
      return [keyKindOf(wire, site) ? "object" : "array"];
    case "union":
      return wire.members.flatMap((member) => kindsOf(member, site, seen));
    default:
      return [wire.kind];
  }
}

/** Set when a map is written as an object, rather than as pairs. */
export function keyKindOf(
  { key }: Pick<MapType, "key">,
  site: Site,
): "string" | "number" | undefined {
  const [kind, other] =
    isPrimitive(key) && !leavesOf(key).some((leaf) => resolve(leaf).kind === "bigint")
      ? new Set(kindsOf(key, site))
      : [];
  return !other && (kind === "string" || kind === "number") ? kind : undefined;
}

/** The keys of a type's JSON object. With `rest`, it takes any other key too. */
export interface Keys {
  names: string[];
  rest: boolean;
}

const together = (all: (Keys | undefined)[]): Keys | undefined =>
  all.includes(undefined)
    ? undefined
    : {
        names: [...new Set(all.flatMap((keys) => keys!.names))],
        rest: all.some((keys) => keys!.rest),
      };

function variantKeys(form: Variants, site: Site, path: string[]): Keys | undefined {
  const { tagging } = form;
  if (tagging.style === "external") return undefined;
  if (tagging.style === "adjacent") return { names: [tagging.tag, tagging.content], rest: false };
  const payloads = form.variants.map(({ variant, options }) => {
    const struct = structOf(objectOf(variant.type)!, { renameAll: options.renameAll }, site, {
      name: form.tag,
      value: variant.node as never,
    });
    return structKeys(struct, path);
  });
  return together([
    { names: tagging.style === "internal" ? [tagging.tag] : [], rest: false },
    ...payloads,
  ]);
}

export function structKeys({ type, fields, reserved }: Struct, path: string[] = []): Keys {
  const parts = fields
    .filter(({ isUsed }) => isUsed)
    .map((each) =>
      each.options.flatten
        ? (keysOf(each.field.type, each.site, path) ?? { names: [], rest: false })
        : { names: each.names, rest: false },
    );
  return together([{ names: reserved, rest: type.index !== undefined }, ...parts])!;
}

/** `undefined` for a type that is not always a JSON object, or that flattens itself. */
export function keysOf(type: Type, site: Site, outer: string[] = []): Keys | undefined {
  if (outer.includes(type.id)) return undefined;
  const path = [...outer, type.id];
  const wire = wireOf(type, site);
  if (wire.kind === "object") return structKeys(structOf(wire, {}, site), path);
  if (
    wire.kind === "parameter" ||
    wire.kind === "any" ||
    wire.kind === "manual" ||
    (wire.kind === "map" && keyKindOf(wire, site))
  )
    return { names: [], rest: true };
  const form =
    wire.kind === "union"
      ? inlineForm(wire, site)
      : wire.kind === "derived" || wire.kind === "declared"
        ? formOf(wire.definition, site)
        : undefined;
  if (form?.kind === "struct") return structKeys(form.struct, path);
  if (form?.kind === "variants") return variantKeys(form, site, path);
  if (form?.kind === "alias" || form?.kind === "transparent")
    return keysOf(form.kind === "alias" ? form.type : form.field.field.type, site, path);
  if (wire.kind !== "union" || form) return undefined;
  return together(
    wire.members
      .filter((member) => !/^(null|undefined)$/.test(member.kind))
      .map((member) => keysOf(member, site, path)),
  );
}

/** Reports keys that two fields share, and what cannot be flattened. */
export function checkStruct(struct: Struct, site: Site): void {
  const owners = new Map<string, string>(struct.reserved.map((name) => [name, "the tag"]));
  let collector = struct.type.index ? "the index signature" : undefined;
  const keysOfField = ({ field, site: inner, options, names }: WireField): Keys => {
    const keys = options.flatten
      ? keysOf(field.type, inner, [struct.type.id])
      : { names, rest: false };
    if (!keys)
      complain(
        site,
        field,
        `\`${field.name}\` cannot be flattened, since \`${field.type.text}\` is not written as an object with keys of its own`,
        { help: "`flatten` takes a struct, a record, or an enum that is not `external`" },
      );
    else if (options.flatten && flattensItself(field.type, struct, inner))
      complain(site, field, `\`${field.name}\` flattens the type that holds it`);
    return keys ?? { names: [], rest: false };
  };
  for (const each of struct.fields.filter(({ isUsed }) => isUsed)) {
    const { field } = each;
    const { names, rest } = keysOfField(each);
    for (const name of names) {
      if (owners.has(name))
        complain(
          site,
          field,
          `${owners.get(name)} and \`${field.name}\` are both \`${name}\` on the wire`,
          { help: "rename one of them" },
        );
      owners.set(name, `\`${field.name}\``);
    }
    if (rest && collector)
      complain(site, field, `${collector} and \`${field.name}\` would both take the other keys`, {
        help: "flatten only one of them",
      });
    if (rest) collector = `\`${field.name}\``;
  }
  if (collector && struct.options.denyUnknownFields) {
    complain(
      site,
      site.place,
      `\`denyUnknownFields\` leaves nothing for ${collector}, which takes the unknown keys`,
      { help: "remove one of the two" },
    );
  }
}

function flattensItself(type: Type, holder: Struct, site: Site): boolean {
  const reached = new Set(leavesOf(type).map(objectOf));
  for (const object of reached) {
    if (object?.id === holder.type.id) return true;
    const flattened = object
      ? structOf(object, {}, site).fields.filter(({ isUsed, options }) => isUsed && options.flatten)
      : [];
    for (const { field } of flattened)
      for (const leaf of leavesOf(field.type)) reached.add(objectOf(leaf));
  }
  return false;
}

/** The keys that the other parts of a struct take, which a flattened field is not shown. */
export function keysBeside(struct: Struct, flattened: WireField): string[] {
  return structKeys({ ...struct, fields: struct.fields.filter((each) => each !== flattened) })
    .names;
}
