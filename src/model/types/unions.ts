// Tells a union's members apart: as the variants of an enum, and as branches of run-time tests.
import type * as t from "@babel/types";
import { remember } from "../../syntax/lazy.ts";
import { call, globalName, literal, member } from "../../syntax/nodes.ts";
import { type Annotations, readComments } from "../input/attributes.ts";
import { imported, RUNTIME } from "../marks.ts";
import { isNullish, literalsOf, typeofOf } from "./operators.ts";
import { leavesOf, objectOf, type Origin, resolve, retyped, type TypeFactory } from "./factory.ts";
import type { Branch, Field, LiteralType, Type, UnionType, Variant } from "./model.ts";

export const binary = (
  left: t.Expression,
  operator: t.BinaryExpression["operator"],
  right: t.Expression,
): t.Expression => ({ type: "BinaryExpression", operator, left, right });
const unary = (operator: "typeof" | "!", argument: t.Expression): t.Expression => ({
  type: "UnaryExpression",
  operator,
  prefix: true,
  argument,
});
const either = (tests: t.Expression[]): t.Expression =>
  tests.reduce((left, right) => ({ type: "LogicalExpression", operator: "||", left, right }));

const fieldOf = (type: Type, name: string): Field | undefined =>
  objectOf(type)?.fields.find((field) => field.name === name && !field.private);

/** The values that a member's field can have, if it is always there and always a literal. */
function tagValues(type: Type, name: string): LiteralType[] | undefined {
  const field = fieldOf(type, name);
  const literals = field && !field.optional ? literalsOf(field.type) : undefined;
  return literals?.length ? literals : undefined;
}

export interface TagGroup {
  values: LiteralType["value"][];
  members: Type[];
}

/** The field that splits object types into the most groups. Members that share a value share a group. */
export function groupByTag(
  members: readonly Type[],
): { name: string; groups: TagGroup[] } | undefined {
  let best: { name: string; groups: TagGroup[] } | undefined;
  for (const { name } of objectOf(members[0]!)?.fields ?? []) {
    const values = members.map((each) => tagValues(each, name));
    if (values.includes(undefined)) continue;
    const owners = new Map<LiteralType["value"], Type[]>();
    members.forEach((each, index) =>
      values[index]!.forEach(({ value }) => remember(owners, value, () => []).push(each)),
    );
    const groups = new Map<string, TagGroup>();
    for (const [value, types] of owners) {
      remember(groups, types.map(({ id }) => id).join(), () => ({
        values: [],
        members: types,
      })).values.push(value);
    }
    const splits = [...groups.values()].every((group) => group.members.length < members.length);
    if (splits && groups.size > (best?.groups.length ?? 1))
      best = { name, groups: [...groups.values()] };
  }
  return best;
}

function annotationsOf(types: TypeFactory, type: Type, tagField?: Field): Annotations {
  const scope = types.scopeOf(type);
  const own = scope
    ? readComments(scope.module.docsBefore(type.span.start, "|"), { kind: "user", scope })
    : { docs: "", attributes: [] };
  const others = [type.kind === "named" ? type.definition : undefined, tagField];
  const borrowed = others
    .flatMap((other) => other?.attributes ?? [])
    .filter(({ name }) => !own.attributes.some((each) => each.name === name));
  return {
    docs: own.docs || (others[0]?.docs ?? ""),
    attributes: [
      ...own.attributes,
      ...borrowed.map(
        (attribute) => Object.create(attribute, { borrowed: { value: true } }) as typeof attribute,
      ),
    ],
  };
}

export function variantsOf(
  types: TypeFactory,
  members: readonly Type[],
): Pick<UnionType, "variants" | "tag"> {
  const seen = new Set<string>();
  const leaves = members.flatMap((each) => leavesOf(each, seen));
  const variant = (
    type: Type,
    tagLiteral: LiteralType,
    tagField?: Field,
  ): Omit<Variant, "index"> => {
    const discriminant = tagLiteral.value;
    return {
      role: "variant",
      name: tagLiteral.name ?? String(discriminant),
      span: tagField ? tagLiteral.span : type.span,
      node: type.node!,
      ...annotationsOf(types, type, tagField),
      discriminant,
      value: tagField ? undefined : literal(discriminant),
      fields: tagField ? objectOf(type)!.fields.filter((field) => field !== tagField) : [],
      type,
      test: (value) =>
        binary(tagField ? member(value, tagField.name) : value, "===", literal(discriminant)),
    };
  };
  const numbered = (variants: Omit<Variant, "index">[]): Variant[] =>
    variants.map((each, index) => ({ ...each, index }));
  if (leaves.length > 0 && leaves.every((leaf) => resolve(leaf).kind === "literal")) {
    return {
      tag: undefined,
      variants: numbered(leaves.map((leaf) => variant(leaf, resolve(leaf) as LiteralType))),
    };
  }
  const split = leaves.length > 0 ? groupByTag(leaves) : undefined;
  if (!split?.groups.every((group) => group.members.length === 1))
    return { tag: undefined, variants: undefined };
  const tag = split.name;
  const variants = leaves.flatMap((leaf) =>
    tagValues(leaf, tag)!.map((value) => variant(leaf, value, fieldOf(leaf, tag))),
  );
  return { tag, variants: numbered(variants) };
}

/** In the order in which they are tested. Any other built-in class comes before "instance". */
const CATEGORIES = [
  "nullish",
  "boolean",
  "number",
  "bigint",
  "string",
  "symbol",
  "function",
  "array",
  "Map",
  "Set",
  "",
  "instance",
  "object",
];

/** The broad kind of a type's values, which one test can tell at run time. */
export function categoryOf(leaf: Type): string {
  const type = resolve(leaf);
  switch (type.kind) {
    case "array":
    case "tuple":
      return "array";
    case "map":
      return "Map";
    case "set":
      return "Set";
    case "named":
      return "instance";
    case "builtin":
      return /Like|Iter|Generator/.test(type.name) ? "open" : type.name;
    case "object":
    case "function":
      return type.kind;
    default:
      return isNullish(type) ? "nullish" : (typeofOf(type) ?? "open");
  }
}

function testFor(category: string): Branch["test"] {
  if (category === "nullish") return (value) => binary(value, "==", literal(null));
  if (category === "array") return (value) => call(member(globalName("Array"), "isArray"), value);
  if (category === "instance")
    return (value) => unary("!", call(imported(RUNTIME, "isPlain"), value));
  if (category === "open") return () => literal(true);
  if (/^[A-Z]/.test(category)) return (value) => binary(value, "instanceof", globalName(category));
  return (value) => binary(unary("typeof", value), "===", literal(category));
}

export function branchesOf(types: TypeFactory, union: UnionType): Branch[] {
  const origin = { span: union.span };
  const leaves = leavesOf(union);
  const groups = new Map<string, Type[]>();
  for (const leaf of leaves) remember(groups, categoryOf(leaf), () => []).push(leaf);
  const branch = (category: string, members: Type[], type: Type): Branch => ({
    type,
    members,
    test: testFor(category),
  });
  const nullish = groups.get("nullish");
  const first = nullish ? [branch("nullish", nullish, types.union(origin, nullish))] : [];
  const present = union.members.filter((each) => !isNullish(resolve(each)));
  const values = leaves.filter((leaf) => categoryOf(leaf) !== "nullish");
  if (present.length === 1) return [...first, branch("open", values, present[0]!)];
  if (groups.has("open")) return [...first, branch("open", values, types.unknown(origin))];

  const objects = [...(groups.get("instance") ?? []), ...(groups.get("object") ?? [])];
  if (objects.length > 1 && groupByTag(objects)) {
    groups.delete("instance");
    groups.set(
      "object",
      leaves.filter((leaf) => objects.includes(leaf)),
    );
  }
  const rank = (category: string): number =>
    CATEGORIES.indexOf(CATEGORIES.includes(category) ? category : "");
  return [...groups]
    .sort(([a], [b]) => rank(a) - rank(b))
    .flatMap(([category, members]) => {
      const whole = union.members.find((each) => {
        const parts = leavesOf(each);
        return (
          parts.length === members.length &&
          parts.every((part, index) => part.id === members[index]!.id)
        );
      });
      const split = !whole && category === "object" ? groupByTag(members) : undefined;
      if (!split)
        return [branch(category, members, whole ?? mergeAlike(types, origin, category, members))];
      return split.groups.map(({ values: tags, members: tagged }) => ({
        type: tagged.length === 1 ? tagged[0]! : mergeAlike(types, origin, "object", tagged),
        members: tagged,
        tag: { name: split.name, values: tags },
        test: (value: t.Expression) =>
          either(tags.map((tag) => binary(member(value, split.name), "===", literal(tag)))),
      }));
    });
}

/** One type that covers members which look alike at run time. A type parameter may be among them. */
export function mergeAlike(
  types: TypeFactory,
  origin: Origin,
  category: string,
  members: Type[],
): Type {
  const resolved = members.map(resolve);
  // A part that may be anything is an unknown object, which unlike `unknown` absorbs no other member.
  const anything = types.unknown(origin, { objectOnly: true });
  const isOpen = resolved.some((type) => categoryOf(type) === "open");
  const unionOf = (pick: (type: Type) => Type[]): Type =>
    types.union(origin, [...resolved.flatMap(pick), ...(isOpen ? [anything] : [])]);
  if (members.length === 1) return members[0]!;
  if (resolved.some(({ kind }) => kind === "named")) return anything;
  switch (category) {
    case "array":
      return types.array(
        origin,
        unionOf((type) =>
          type.kind === "tuple"
            ? type.elements.map((each) => each.type)
            : type.kind === "array"
              ? [type.element]
              : [],
        ),
      );
    case "Set":
      return types.set(
        origin,
        unionOf((type) => (type.kind === "set" ? [type.element] : [])),
      );
    case "Map":
      return types.map(
        origin,
        unionOf((type) => (type.kind === "map" ? [type.key] : [])),
        unionOf((type) => (type.kind === "map" ? [type.value] : [])),
      );
    case "object":
      return mergeObjects(types, origin, members, isOpen ? anything : undefined);
    default:
      if (isOpen) return types.unknown(origin);
      return typeofOf(resolved[0]!) || category === "nullish"
        ? types.union(origin, members)
        : members[0]!;
  }
}

/** `rest` is what any key may hold, where a member of unknown shape is among them. */
function mergeObjects(types: TypeFactory, origin: Origin, members: Type[], rest?: Type): Type {
  const objects = members.flatMap((each) => objectOf(each) ?? []);
  const others = (): Type[] => [
    ...objects.flatMap(({ index }) => index?.value ?? []),
    ...(rest ? [rest] : []),
  ];
  const twins = new Map<string, Field[]>();
  for (const field of objects.flatMap(({ fields }) => fields))
    remember(twins, field.name, () => []).push(field);
  const fields = [...twins.values()].map((group) =>
    Object.assign(
      retyped(
        group[0]!,
        () => types.union(origin, [...group.map(({ type }) => type), ...others()]),
        {
          optional: group.length < members.length || group.some(({ optional }) => optional),
        },
      ),
      { merged: group.flatMap((field) => field.merged ?? field) },
    ),
  );
  const index =
    others().length > 0
      ? { key: types.keyword(origin, "string"), value: types.union(origin, others()) }
      : undefined;
  const text = members.map((each) => each.text).join(" | ");
  return types.object({ ...origin, text }, ["merged", ...members], {
    fields,
    index,
    methods: objects.flatMap(({ methods }) => methods),
  });
}
