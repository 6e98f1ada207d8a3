import * as t from "@babel/types";
import { annotationOf, typeArgumentsOf } from "../../syntax/compat.ts";
import { isAssignable } from "./assignable.ts";
import { joinIndexes } from "./index-signatures.ts";
import { narrowed } from "./narrowing.ts";
import { blocked, isAny, isNullish, typeofOf, withoutNullish } from "./operators.ts";
import {
  joinSymbols,
  leavesOf,
  makeIndex,
  objectOf,
  orCircular,
  type Origin,
  resolve,
  retyped,
  type TypeFactory,
} from "./factory.ts";
import type { Field, ObjectType, Type } from "./model.ts";
import { identityOf, isBrandName, refined, refinementOf } from "./brands.ts";

const MAX_DISTRIBUTED = 10_000;

export function intersect(types: TypeFactory, origin: Origin, left: Type, right: Type): Type {
  if (identityOf(left) === identityOf(right)) return left;
  return types.computed(origin, `${identityOf(left)} & ${identityOf(right)}`, () =>
    orCircular(types, origin, () => {
      const type = narrowed(types, origin, left, (a) =>
        narrowed(types, origin, right, (b) => combine(types, origin, a, b)),
      );
      const brands = [left, right].flatMap((side) => refinementOf(side).brands);
      return brands.reduce(branded, type);
    }),
  );
}

function branded(type: Type, brand: Type): Type {
  const { brands } = refinementOf(type);
  const object = objectOf(brand)!;
  const isEmpty = object.fields.length + object.methods.length === 0 && !object.symbols;
  return isEmpty ||
    /^(never|unreadable|unknown)$/.test(type.kind) ||
    brands.some(({ id }) => id === brand.id)
    ? type
    : refined(type, { brands: [...brands, brand] });
}

function combine(types: TypeFactory, origin: Origin, left: Type, right: Type): Type {
  const [a, b] = [resolve(left), resolve(right)];
  const never = types.keyword({ span: origin.span }, "never");
  const decisive =
    [a, b].find(({ kind }) => kind === "never") ??
    [a, b].find((type) => type.kind === "unreadable" || isAny(type));
  if (decisive) return decisive;
  if (a.id === b.id || (b.kind === "unknown" && !b.objectOnly)) return left;
  if (a.kind === "unknown" && !a.objectOnly) return right;
  if (isBrandFor(b, a)) return branded(withoutNullish(types, origin, left), right);
  if (isBrandFor(a, b)) return branded(withoutNullish(types, origin, right), left);
  if (a.kind === "union" || b.kind === "union") return distribute(types, origin, left, right);
  if (a.kind === "parameter" || b.kind === "parameter") {
    const { reason } = blocked(types, origin, a.kind === "parameter" ? a : b, "a known type");
    return types.unreadable(origin, reason, [left, right]);
  }
  if (a.kind === "object" && b.kind === "object") {
    // `(A & B) & B` is `A & B`. Without that, recursive types would make new intersections for ever.
    const [have, added] = [partsOf(a), partsOf(b)];
    const fresh = added.filter((part) => !have.some(({ id }) => id === part.id));
    if (fresh.length === 0) return left;
    return fresh.reduce<Type>(
      (merged, part) =>
        merged.kind === "object" ? mergeObjects(types, origin, merged, part) : merged,
      a,
    );
  }
  if (isNullish(a) || isNullish(b)) return never;
  // Only the primitive exists at run time, so whatever object is joined to it is a brand.
  if (typeofOf(a) && objectOf(b)) return branded(left, right);
  if (typeofOf(b) && objectOf(a)) return branded(right, left);
  if (a.kind === "array" && b.kind === "array")
    return types.array(origin, intersect(types, { span: origin.span }, a.element, b.element));
  if (isAssignable(a, b)) return left;
  if (isAssignable(b, a)) return right;
  const areTemplates = a.kind === "template" && b.kind === "template";
  if ((typeofOf(a) || typeofOf(b)) && !areTemplates) return never;
  return types.unreadable(
    origin,
    `\`${left.text}\` and \`${right.text}\` cannot be combined into one shape`,
    [left, right],
  );
}

function distribute(types: TypeFactory, origin: Origin, left: Type, right: Type): Type {
  // A member of both sides is in the result whole, and so covers all that it would be crossed with.
  const ids = [left, right].map((side) => new Set(leavesOf(side).map(({ id }) => id)));
  const isShared = ({ id }: Type): boolean => ids.every((side) => side.has(id));
  const [lefts, rights] = [leavesOf(left), leavesOf(right).filter((leaf) => !isShared(leaf))];
  if (lefts.every(isShared)) return left;
  if (rights.length === 0) return right;
  if (lefts.length * rights.length > MAX_DISTRIBUTED)
    return types.unreadable(origin, "the intersection has too many members");
  const placeOf = (x: Type, y: Type): Origin => {
    const source = lefts.length > 1 ? x : y;
    return { span: source.span, scope: types.scopeOf(source), text: `${x.text} & ${y.text}` };
  };
  return types.union(
    origin,
    lefts.flatMap((x) =>
      isShared(x) ? [x] : rights.map((y) => intersect(types, placeOf(x, y), x, y)),
    ),
  );
}

/** A field that no value has. */
function isPhantom({ name, node }: Field): boolean {
  const annotation = node && annotationOf(node);
  return (
    isBrandName(name) || (annotation?.type === "TSTypeOperator" && annotation.operator === "unique")
  );
}

/** Whether `brand` adds only a name to `base`, as `{ __brand: "Id" }` and `{}` do. */
function isBrandFor(brand: Type, base: Type): boolean {
  if (brand.kind !== "object" || brand.index || brand.methods.length > 0) return false;
  if (brand.fields.every(isPhantom)) return base.kind !== "unknown";
  const holdsFields = leavesOf(base).some(
    (leaf) => objectOf(leaf) ?? /^(parameter|unknown)$/.test(resolve(leaf).kind),
  );
  return !holdsFields && brand.fields.every(({ name }) => /^(_|brand$)/.test(name));
}

/** Whether reading an annotation is sure to take no other type apart. */
function isPlain(node: t.Node | undefined): boolean {
  if (node?.type === "TSUnionType" || node?.type === "UnionTypeAnnotation")
    return node.types.every(isPlain);
  if (node?.type === "TSParenthesizedType") return isPlain(node.typeAnnotation);
  if (node?.type === "TSIndexedAccessType") return isPlain(node.objectType);
  if (node?.type === "TSTypeReference" || node?.type === "GenericTypeAnnotation")
    return typeArgumentsOf(node).length === 0;
  return node !== undefined && /Keyword$|Literal(Type|TypeAnnotation)$|TypeQuery$/.test(node.type);
}

/** Whether a type is made of primitives, told without reading any that may be in the making. */
function isSimple(type: Type, seen = new Set<string>()): boolean {
  if (type.kind === "union") return type.members.every((each) => isSimple(each, seen));
  if (type.kind !== "named") return typeofOf(type) !== undefined || isNullish(type);
  const { node } = type.definition;
  const isAlias = node.type === "TSTypeAliasDeclaration" || node.type === "TypeAlias";
  const isSafe = isAlias
    ? isPlain(node.type === "TypeAlias" ? node.right : node.typeAnnotation)
    : /EnumDeclaration$|^VariableDeclarator$/.test(node.type);
  return isSafe && !seen.has(type.id) && isSimple(type.definition.body, new Set(seen).add(type.id));
}

const isTag = (field: Field): boolean =>
  isPlain(t.isObjectTypeProperty(field.node) ? field.node.value : annotationOf(field.node)) &&
  isSimple(field.type) &&
  leavesOf(field.type).every((leaf) =>
    /^(literal|boolean|null|undefined)$/.test(resolve(leaf).kind),
  ) &&
  leavesOf(field.type).length > 0;

/** The object types that an intersection is made of, by its fields, which copies of a type share. */
const parts = new WeakMap<ObjectType["fields"], ObjectType[]>();

const partsOf = (object: ObjectType): ObjectType[] => parts.get(object.fields) ?? [object];

function mergeObjects(types: TypeFactory, origin: Origin, a: ObjectType, b: ObjectType): Type {
  const inner = { span: origin.span };
  const fields = new Map(a.fields.map((field) => [field.name, field]));
  for (const field of b.fields) {
    const earlier = fields.get(field.name);
    if (!earlier) {
      fields.set(field.name, field);
      continue;
    }
    // Where only one is optional, its `undefined` counts as a value.
    const typeOf = ({ type, optional }: Field): Type =>
      optional && earlier.optional !== field.optional
        ? types.union({ span: type.span }, [type, types.keyword(inner, "undefined")])
        : type;
    const joined = (): Type =>
      leavesOf(earlier.optional ? field.type : earlier.type).some((leaf) =>
        /^(undefined|unknown)$/.test(resolve(leaf).kind),
      )
        ? intersect(types, inner, typeOf(earlier), typeOf(field))
        : intersect(types, inner, earlier.type, field.type);
    const merged = retyped(field, joined, {
      optional: earlier.optional && field.optional,
      docs: field.docs || earlier.docs,
      replaces: [earlier, ...(field.replaces ?? [])],
      attributes: field.attributes.length > 0 ? field.attributes : earlier.attributes,
    });
    // Two tags that differ leave no value at all.
    const hasTag = !merged.optional && [field, earlier].some(isTag);
    if (hasTag && resolve(merged.type).kind === "never") return types.keyword(inner, "never");
    fields.set(field.name, merged);
  }
  const index =
    a.index && a.index.key.id === b.index?.key.id
      ? makeIndex(a.index.key, () => intersect(types, inner, a.index!.value, b.index!.value))
      : joinIndexes(types, [a.index, b.index]);
  const object = types.object(origin, ["&", a, b], {
    fields: [...fields.values()],
    methods: [...a.methods, ...b.methods],
    symbols: joinSymbols([a, b]),
    index,
  });
  parts.set(object.fields, [...partsOf(a), b]);
  return object;
}
