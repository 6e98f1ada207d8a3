// How the members of a union are told apart on the wire.
import {
  isPrimitive,
  planUnion,
  type Primitive,
  type Type,
  type UnionPlan,
} from "../../../toolkit/index.ts";
import { formIn, kindsOf, structIn } from "./kinds.ts";
import type { Site, WireVariant } from "./site.ts";
import { wireOf } from "./wire.ts";

/** Set when the objects among a union's members all write a name of their own under one `tag`. */
export function ownTagOf(
  members: Type[],
  site: Site,
): { key: string; names: Map<Type, string> } | undefined {
  const objects = members.filter((member) => kindsOf(member, site).includes("object"));
  const structs = objects.map((member) => structIn(member, site));
  const key = structs[0]?.options.tag;
  if (key === undefined || objects.length < 2 || structs.some((each) => each?.options.tag !== key))
    return undefined;
  const names = structs.map((struct) => struct!.name!);
  return new Set(names).size === names.length
    ? { key, names: new Map(objects.map((member, index) => [member, names[index]!])) }
    : undefined;
}

/** The JSON values of a type, if there are only so many and all are known. */
export function wireValuesOf(type: Type, site: Site): Primitive[] | undefined {
  if (!isPrimitive(type)) return undefined;
  const wire = wireOf(type, site);
  const ofVariants = (variants: WireVariant[]): Primitive[] | undefined => {
    const used = variants.filter(({ isUsed }) => isUsed);
    const names = used.flatMap((each) => each.names);
    const isOpen =
      used.some(({ options }) => options.other) || names.some((name) => typeof name === "object");
    return isOpen ? undefined : (names as Primitive[]);
  };
  if (wire.kind === "literal") return typeof wire.value === "bigint" ? undefined : [wire.value];
  if (wire.kind === "null" || wire.kind === "undefined") return [null];
  if (wire.kind === "member") return ofVariants([wire.variant]);
  const form = formIn(type, site);
  if (form?.kind === "units") return ofVariants(form.variants);
  if (form?.kind === "alias") return wireValuesOf(form.type, site);
  const parts =
    wire.kind === "union" ? wire.type.members.map((each) => wireValuesOf(each, site)) : [undefined];
  return parts.includes(undefined) ? undefined : parts.flat();
}

function tagsOf(member: Type, site: Site): Map<string, Primitive[]> {
  const tags = new Map<string, Primitive[]>();
  for (const { isUsed, convert, names, field, site: inner } of structIn(member, site)?.fields ??
    []) {
    const isPlain = isUsed && !convert && names.length === 1 && !field.optional;
    const values = isPlain ? wireValuesOf(field.type, inner) : undefined;
    if (values?.length && !values.includes(null)) tags.set(names[0], values);
  }
  return tags;
}

/** A name that a struct writes for itself says more than its fields can. */
export function wirePlan(members: Type[], site: Site): UnionPlan<Type> {
  const own = ownTagOf(members, site);
  return planUnion(members, (member) => ({
    categories: kindsOf(member, site),
    tags: () =>
      own?.names.has(member)
        ? new Map([[own.key, [own.names.get(member)!]]])
        : tagsOf(member, site),
  }));
}
