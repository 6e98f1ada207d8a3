// Questions about types, and the operators that pick from one: `keyof` and indexed access.
import type * as t from "@babel/types";
import {
  factoryOf,
  leavesOf,
  objectOf,
  type Origin,
  resolve,
  makeField,
  type TypeFactory,
} from "./factory.ts";
import type {
  Field,
  LiteralType,
  Method,
  ObjectType,
  TupleType,
  Type,
  UnreadableType,
} from "./model.ts";

const PRIMITIVES = new Set([
  "string",
  "number",
  "boolean",
  "bigint",
  "symbol",
  "literal",
  "template",
]);

/** The `typeof` that a primitive type's values have. */
export function typeofOf(type: Type): string | undefined {
  if (type.kind === "literal") return typeof type.value;
  if (type.kind === "template") return "string";
  return PRIMITIVES.has(type.kind) ? type.kind : undefined;
}

export const isNullish = (type: Type): boolean => type.kind === "null" || type.kind === "undefined";

/** The literals that make up a type, or `undefined` if it has anything else. */
export function literalsOf(type: Type): LiteralType[] | undefined {
  const leaves = leavesOf(type).map(resolve);
  return leaves.every((leaf) => leaf.kind === "literal") ? leaves : undefined;
}

/** The reason why an operator cannot be applied, when its operand is at fault. */
export function blocked(
  types: TypeFactory,
  origin: Origin,
  operand: Type,
  need: string,
): UnreadableType {
  const resolved = resolve(operand);
  return types.unreadable(
    origin,
    resolved.kind === "unreadable"
      ? resolved.reason
      : `\`${origin.text}\` needs ${need}, and \`${operand.text}\` is not known to be one`,
  );
}

export function isAny(type: Type): boolean {
  const resolved = resolve(type);
  return resolved.kind === "unknown" && resolved.any === true;
}

/** What a conditional type distributes over: a union's leaves, with `boolean` as its two values. */
export const alternativesOf = (type: Type): Type[] =>
  leavesOf(type).flatMap((leaf) =>
    resolve(leaf).kind === "boolean"
      ? [true, false].map((value) => factoryOf(leaf).literal({ span: leaf.span }, value))
      : [leaf],
  );

/** A leaf that leaves the result of an operator unknown. */
export const unclearPart = (type: Type): Type | undefined =>
  leavesOf(type).find((leaf) => /^(unreadable|parameter)$/.test(resolve(leaf).kind));

export function filterUnion(
  types: TypeFactory,
  origin: Origin,
  type: Type,
  keep: (leaf: Type) => boolean,
): Type {
  const parts = (each: Type): Type[] => {
    const resolved = resolve(each);
    // A member that loses nothing keeps its name, and with it its attributes.
    if (alternativesOf(each).every(keep)) return [each];
    if (resolved.kind === "boolean") return alternativesOf(each).filter(keep);
    return resolved.kind === "union" ? resolved.members.flatMap(parts) : [];
  };
  return types.union(origin, parts(type));
}

export const withoutNullish = (types: TypeFactory, origin: Origin, type: Type): Type =>
  filterUnion(types, origin, type, (leaf) => !isNullish(resolve(leaf)));

export const withoutUndefined = (types: TypeFactory, type: Type): Type =>
  filterUnion(types, { span: type.span }, type, (leaf) => resolve(leaf).kind !== "undefined");

/** Whether code outside a class can see a member, and so `keyof` lists it. */
export function isVisible(member: Field | Method): boolean {
  const { accessibility } = member.node as t.ClassProperty;
  if (member.private || (accessibility ?? "public") !== "public") return false;
  return member.role === "field" || (!member.static && member.name !== "()");
}

/** The methods and accessors of an object, as the properties that they are to an operator. */
export function methodFields(types: TypeFactory, object: ObjectType): Field[] {
  return object.methods
    .filter((method) => isVisible(method) && method.kind !== "set")
    .map((method) => {
      const { name, span, node, docs } = method;
      const optional = Boolean((node as t.TSMethodSignature).optional);
      return makeField({ name, span, node, docs, optional }, () =>
        method.kind === "get"
          ? method.returns
          : types.function({ span }, method.parameters, method.returns),
      );
    });
}

export const propertiesOf = (types: TypeFactory, object: ObjectType): Field[] => [
  ...object.fields.filter(isVisible),
  ...methodFields(types, object),
];

/** A field's name as a type. That of `{ 404: string }` is a number. */
export function keyTypeOf(types: TypeFactory, { name, node, span }: Field): LiteralType {
  const isNumber = (node as t.TSPropertySignature | undefined)?.key?.type === "NumericLiteral";
  return types.literal({ span }, isNumber ? Number(name) : name);
}

/** The field that a mapped type or a `Record` has for a key. */
export function fieldFor(
  key: LiteralType,
  origin: Origin,
  type: () => Type,
  optional = false,
): Field {
  const { value } = key;
  const name = { type: typeof value === "number" ? "NumericLiteral" : "StringLiteral", value };
  const { start, end } = origin.span;
  const node = { type: "TSPropertySignature", key: name, start, end } as t.TSPropertySignature;
  return makeField({ name: String(value), span: origin.span, node, optional, key }, type);
}

/** Those of ES5, so that the result does not depend on the version of Node. */
const ARRAY_KEYS =
  `length toString toLocaleString pop push concat join reverse shift slice sort splice
  unshift indexOf lastIndexOf every some forEach map filter reduce reduceRight`.split(/\s+/);

/** `keyof { [key: string]: T }` has `number` too, and `keyof Record<string, T>` does not. */
export const writtenIndexes = new WeakSet<object>();

export function keysOf(types: TypeFactory, origin: Origin, type: Type): Type {
  const inner = { span: origin.span };
  const keywords = (...kinds: ("string" | "number" | "symbol")[]): Type[] =>
    kinds.map((kind) => types.keyword(inner, kind));
  if (isAny(type)) return types.union(origin, keywords("string", "number", "symbol"));
  const list = resolve(type);
  if (list.kind === "array" || list.kind === "tuple") {
    const fixed = list.kind === "tuple" ? list.elements : [];
    const restAt = fixed.findIndex(({ rest }) => rest);
    const positions = fixed.slice(0, restAt < 0 ? undefined : restAt).map((_, at) => String(at));
    const names = [...positions, ...ARRAY_KEYS].map((name) => types.literal(inner, name));
    return types.union(origin, [...keywords("number"), ...names]);
  }
  const leaves = leavesOf(type);
  const stray = leaves.length === 0 ? type : leaves.find((leaf) => !objectOf(leaf));
  if (stray) return blocked(types, origin, stray, "an object type");
  const objects = leaves.map((leaf) => objectOf(leaf)!);
  const takesAnyName = ({ index }: ObjectType): boolean =>
    index !== undefined && leavesOf(index.key).some((key) => resolve(key).kind === "string");
  const [first, ...others] = objects.filter((object) => !takesAnyName(object));
  if (!first) {
    const hasNumbers = objects.every(({ index }) => writtenIndexes.has(index!));
    return types.union(origin, hasNumbers ? keywords("string", "number") : keywords("string"));
  }
  if (others.length > 0 && [first, ...others].some(({ index }) => index))
    return types.unreadable(origin, `the keys of \`${type.text}\` cannot be worked out`);
  const names = others.map(
    (object) => new Set(propertiesOf(types, object).map(({ name }) => name)),
  );
  const common = propertiesOf(types, first)
    .filter(({ name }) => names.every((each) => each.has(name)))
    .map((field) => types.at(inner, keyTypeOf(types, field)));
  return types.union(origin, [...common, ...(first.index ? [first.index.key] : [])]);
}

export const orUndefined = (
  types: TypeFactory,
  { type, optional }: Pick<Field, "type" | "optional">,
): Type =>
  optional
    ? types.union({ span: type.span }, [type, types.keyword({ span: type.span }, "undefined")])
    : type;

function indexTuple(
  types: TypeFactory,
  origin: Origin,
  { elements }: TupleType,
  key: Type,
): Type | undefined {
  const restAt = elements.findIndex(({ rest }) => rest);
  const unionOf = (some: TupleType["elements"]): Type =>
    types.union(
      origin,
      some.map((element) => orUndefined(types, element)),
    );
  if (key.kind !== "literal") return key.kind === "number" ? unionOf(elements) : undefined;
  if (key.value === "length") {
    if (restAt >= 0) return types.keyword(origin, "number");
    const least = elements.filter(({ optional }) => !optional).length;
    const lengths = Array.from(
      { length: elements.length - least + 1 },
      (_, extra) => least + extra,
    );
    return types.union(
      origin,
      lengths.map((length) => types.literal(origin, length)),
    );
  }
  const position = Number(key.value);
  if (restAt >= 0 && position >= restAt) return unionOf(elements.slice(restAt));
  return elements[position] && orUndefined(types, elements[position]);
}

export function indexInto(types: TypeFactory, origin: Origin, type: Type, index: Type): Type {
  const inner = { span: origin.span };
  const unclear = unclearPart(index);
  if (unclear) return blocked(types, origin, unclear, "a known key");
  const pick = (owner: Type, key: Type): Type | undefined => {
    const name = key.kind === "literal" ? String(key.value) : undefined;
    if (isAny(owner)) return owner;
    if (owner.kind === "tuple") return indexTuple(types, inner, owner, key);
    if (name === "length" && (owner.kind === "array" || typeofOf(owner) === "string"))
      return types.keyword(inner, "number");
    if (owner.kind === "array")
      return key.kind === "number" || /^\d+$/.test(name ?? "") ? owner.element : undefined;
    const object = objectOf(owner);
    if (!object) return blocked(types, origin, owner, "an object or array type");
    const isNamed = (field: Field): boolean => field.name === name && !field.private;
    const field = object.fields.find(isNamed) ?? methodFields(types, object).find(isNamed);
    if (field) return orUndefined(types, field);
    return object.index?.signatures
      ? types.unreadable(origin, `which index signature \`${key.text}\` takes cannot be told`)
      : object.index?.value;
  };
  const keys = leavesOf(index).map(resolve);
  const picked = leavesOf(type).flatMap((owner) =>
    keys.map(
      (key) =>
        pick(resolve(owner), key) ??
        types.unreadable(
          origin,
          `\`${owner.text}\` has no field \`${key.kind === "literal" ? key.value : key.text}\``,
        ),
    ),
  );
  return types.union(origin, picked);
}
