// The utility types that make one object type from another.
import { indexFor, joinIndexes } from "./index-signatures.ts";
import {
  blocked,
  fieldFor,
  isAny,
  isNullish,
  isVisible,
  literalsOf,
  propertiesOf,
  typeofOf,
  unclearPart,
  withoutUndefined,
} from "./operators.ts";
import {
  changed,
  leavesOf,
  makeIndex,
  objectOf,
  type Origin,
  resolve,
  retyped,
  type TypeFactory,
} from "./factory.ts";
import type { Field, ObjectType, TupleType, Type } from "./model.ts";

/** A mapped type leaves these as they are. */
export const passesThrough = (type: Type): boolean =>
  typeofOf(resolve(type)) !== undefined || isNullish(resolve(type));

const asData = (field: Field): Field =>
  field.initializer ? changed(field, { initializer: undefined }) : field;

const picked = (types: TypeFactory, field: Field): Field =>
  changed(types.analysis.standsAlone(field) ? field : asData(field), {
    through: field.through ?? "Pick",
  });

/** What a plain object made from a class has of it: no initialisers, and nothing private. */
export const dataFields = (object: ObjectType): Field[] =>
  object.fields.filter(isVisible).map(asData);

/** People write `Omit<User, "id">` for the data of a class, and do not mean its methods. */
export const methodsOf = (type: Type): ObjectType["methods"] =>
  resolve(type).kind === "named" ? [] : objectOf(type)!.methods;

/** Applies `change` to a type or, as mapped types do, to each member of a union. */
export function mapLeaves(
  types: TypeFactory,
  origin: Origin,
  type: Type,
  change: (leaf: Type, place: Origin) => Type,
): Type {
  const leaves = leavesOf(type);
  const mapped = leaves.map((leaf) =>
    passesThrough(leaf) ? leaf : change(leaf, leaves.length > 1 ? { span: leaf.span } : origin),
  );
  return types.union(origin, mapped);
}

const orUndefined = (types: TypeFactory, type: Type): Type =>
  types.union({ span: type.span }, [type, types.keyword({ span: type.span }, "undefined")]);

function withOptional(types: TypeFactory, origin: Origin, type: Type, optional: boolean): Type {
  const item = (each: Type): Type => (optional ? orUndefined : withoutUndefined)(types, each);
  const element = (each: TupleType["elements"][number]): TupleType["elements"][number] => {
    if (each.rest) return { ...each, type: item(each.type) };
    return { ...each, optional, type: each.optional && !optional ? item(each.type) : each.type };
  };
  return mapLeaves(types, origin, type, (leaf, place) => {
    const [resolved, object] = [resolve(leaf), objectOf(leaf)];
    if (isAny(resolved)) return leaf;
    if (resolved.kind === "array") return types.array(place, item(resolved.element));
    if (resolved.kind === "tuple") return types.tuple(place, resolved.elements.map(element));
    if (!object) return blocked(types, origin, leaf, "an object type");
    const fields = dataFields(object).map((field) =>
      retyped(field, () => (field.optional && !optional ? item(field.type) : field.type), {
        optional,
        through: optional ? "Partial" : field.through,
      }),
    );
    const { index } = object;
    return types.object(place, [`optional ${optional}`, leaf], {
      fields,
      methods: methodsOf(leaf),
      index:
        index && optional
          ? joinIndexes(
              types,
              (index.signatures ?? [index]).map((each) =>
                makeIndex(each.key, () => item(each.value)),
              ),
            )
          : index,
    });
  });
}

export const partial = (types: TypeFactory, origin: Origin, type: Type): Type =>
  withOptional(types, origin, type, true);

export const required = (types: TypeFactory, origin: Origin, type: Type): Type =>
  withOptional(types, origin, type, false);

/** `Pick` and `Omit` do not distribute over a union: they see only what all its members have. */
function commonObject(types: TypeFactory, origin: Origin, type: Type): Type {
  const leaves = leavesOf(type);
  const stray = leaves.length === 0 ? type : leaves.find((leaf) => !objectOf(leaf));
  if (stray) return blocked(types, origin, stray, "an object type");
  if (leaves.length === 1) return leaves[0]!;
  const lists = leaves.map((leaf) => dataFields(objectOf(leaf)!));
  const fields = lists[0]!.flatMap((field) => {
    const twins = lists.flatMap((list) => list.filter(({ name }) => name === field.name));
    const union = (): Type =>
      types.union(
        { span: field.span },
        twins.map((twin) => twin.type),
      );
    return twins.length === lists.length
      ? [retyped(field, union, { optional: twins.some(({ optional }) => optional) })]
      : [];
  });
  return types.object({ span: type.span, text: type.text }, ["common", type], { fields });
}

export function pick(types: TypeFactory, origin: Origin, type: Type, keys: Type): Type {
  const subject = commonObject(types, origin, type);
  // The keys that a mapped type picks out include `undefined` where a member is optional.
  const [object, literals] = [objectOf(subject), literalsOf(withoutUndefined(types, keys))];
  if (!object) return subject;
  if (!literals)
    return blocked(types, origin, unclearPart(keys) ?? keys, "a union of literal keys");
  const wanted = new Map(literals.map((key) => [String(key.value), key]));
  const fields = propertiesOf(types, object)
    .filter(({ name }) => wanted.delete(name))
    .map((field) => picked(types, field));
  for (const [name, key] of wanted) {
    const { index } = object;
    if (!index) return types.unreadable(origin, `\`${type.text}\` has no field \`${name}\``);
    fields.push(fieldFor(key, origin, () => index.value));
  }
  return types.object(origin, ["Pick", type, keys], { fields });
}

export function omit(types: TypeFactory, origin: Origin, type: Type, keys: Type): Type {
  const subject = commonObject(types, origin, type);
  const [object, literals] = [objectOf(subject), literalsOf(withoutUndefined(types, keys))];
  if (!object) return subject;
  if (!literals)
    return blocked(types, origin, unclearPart(keys) ?? keys, "a union of literal keys");
  const names = new Set(literals.map(({ value }) => String(value)));
  const isKept = ({ name }: { name: string }): boolean => !names.has(name);
  return types.object(origin, ["Omit", type, keys], {
    fields: object.fields
      .filter(isVisible)
      .filter(isKept)
      .map((field) => picked(types, field)),
    methods: methodsOf(subject).filter(isKept),
    index: object.index,
  });
}

/** The leaves of a key type. In `"node" | string` the literal is only a hint, and no key that must be there. */
export function distinctKeys(key: Type): Type[] {
  const leaves = leavesOf(key);
  const kinds = new Set<string>(leaves.map((leaf) => resolve(leaf).kind));
  return leaves.filter((leaf) => {
    const resolved = resolve(leaf);
    return resolved.kind !== "literal" || !kinds.has(typeof resolved.value);
  });
}

export function record(types: TypeFactory, origin: Origin, key: Type, value: Type): Type {
  const leaves = distinctKeys(key);
  const broken = leaves.find((leaf) => resolve(leaf).kind === "unreadable");
  if (broken) return blocked(types, origin, broken, "a known set of keys");
  const literals = leaves.map(resolve).filter((leaf) => leaf.kind === "literal");
  const owner = key.kind === "named" ? { owner: () => key } : {};
  const fields = new Map(
    literals.map((each) => [
      String(each.value),
      fieldFor({ ...owner, ...each }, origin, () => value),
    ]),
  );
  const wide = leaves.filter((leaf) => resolve(leaf).kind !== "literal");
  return types.object(origin, ["Record", key, value], {
    fields: [...fields.values()],
    index: indexFor(types, types.union({ span: key.span }, wide), () => value),
  });
}
