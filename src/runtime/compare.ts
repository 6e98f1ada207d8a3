import { lineage } from "./classes.ts";
import { attempt, compareCyclic, type Ordering } from "./compare-cyclic.ts";
import { equalValues } from "./equal.ts";
import {
  type Bag,
  elementsOf,
  hasMethod,
  isObject,
  isPlain,
  isTransparent,
  keysOf,
  primitiveOf,
  standIn,
  tagOf,
} from "./values.ts";

export { compareGuarded, compareRoom } from "./compare-cyclic.ts";

type Comparator<T> = (a: T, b: T) => Ordering;

const rankOf = (value: unknown): number =>
  value === undefined ? 0 : value === null ? 1 : value === value ? 2 : 3;

/** Orders values of one primitive type: nullish first, `NaN` last. */
export function comparePrimitives(a: unknown, b: unknown): number {
  if (a === b) return 0;
  const byRank = rankOf(a) - rankOf(b);
  if (byRank !== 0) return byRank < 0 ? -1 : 1;
  return (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : 0;
}

export function partialComparePrimitives(a: unknown, b: unknown): Ordering {
  return rankOf(a) + rankOf(b) === 5 ? undefined : comparePrimitives(a, b);
}

/** -1, 0 or 1 from what a user's comparator gave. */
export const orderOf = (result: Ordering): Ordering =>
  result === 0 ? 0 : result! < 0 ? -1 : result! > 0 ? 1 : undefined;

/** Orders values by their places in `order`. Others, such as `null`, come first. */
export const comparePositions = (order: unknown[], a: unknown, b: unknown): number =>
  Math.sign(order.indexOf(a) - order.indexOf(b)) || comparePrimitives(a, b);

export function compareLists<T>(a: ArrayLike<T>, b: ArrayLike<T>, item: Comparator<T>): Ordering {
  const length = Math.min(a.length, b.length);
  for (let index = 0; index < length; index++) {
    const order = item(a[index]!, b[index]!);
    if (order !== 0) return order;
  }
  return comparePrimitives(a.length, b.length);
}

/** Sorts by the total order `sort`, as equality ignores order, then compares with `item`. */
export function compareSets<T>(
  a: Iterable<T>,
  b: Iterable<T>,
  item: Comparator<T>,
  sort: Comparator<T>,
): Ordering {
  // Boxed, because `sort` moves `undefined` to the end without asking.
  const sorted = (set: Iterable<T>): [T][] =>
    Array.from(set, (element): [T] => [element]).sort(
      (x, y) => attempt(() => sort(x[0], y[0])) ?? 0,
    );
  return compareLists(sorted(a), sorted(b), (x, y) => item(x[0], y[0]));
}

/** A comparator for `[key, value]` entries. */
export const entryOrder =
  <K, V>(key: Comparator<K>, value: Comparator<V>): Comparator<[K, V]> =>
  (a, b) => {
    const order = key(a[0], b[0]);
    return order === 0 ? value(a[1], b[1]) : order;
  };

/** Compares the properties outside `known`, by sorted key. An absent key is as `undefined`. */
export function compareRecords(
  a: object,
  b: object,
  value: Comparator<unknown>,
  known?: string[],
): Ordering {
  const entries = (source: object): [string, unknown][] =>
    keysOf(source, tagOf(source))
      .filter((key) => (source as Bag)[key] !== undefined && !known?.includes(key))
      .map((key): [string, unknown] => [String(key), (source as Bag)[key]])
      .sort((x, y) => comparePrimitives(x[0], y[0]));
  return compareLists(entries(a), entries(b), entryOrder(comparePrimitives, value));
}

const identities = /* @__PURE__ */ new WeakMap<object, number>();
const symbolIdentities = /* @__PURE__ */ new Map<symbol, number>();
let identityCount = 0;

/** An arbitrary order that holds for the life of the program, for things that have no other. */
function compareIdentities(a: unknown, b: unknown): number {
  const idOf = (value: unknown): number => {
    const known = (typeof value === "symbol" ? symbolIdentities : identities) as Map<
      unknown,
      number
    >;
    if (!known.has(value)) known.set(value, identityCount++);
    return known.get(value)!;
  };
  return comparePrimitives(idOf(a), idOf(b));
}

/** Orders objects by class. A subclass follows its superclass, so that a family stays together. */
export function compareClasses(a: object, b: unknown): number {
  if (!isObject(b)) return 1;
  if (a.constructor === b.constructor) return 0;
  const [left, right] = [a, b].map((value) =>
    isPlain(value) ? [] : lineage(value.constructor).reverse(),
  );
  return compareLists(
    left!,
    right!,
    (x, y) => comparePrimitives(x.name, y.name) || compareIdentities(x, y),
  )!;
}

/** Orders by what a class's declaration does not list: the subclass, and then its fields. */
export function compareRest(
  a: object,
  b: object,
  known: string[],
  value: Comparator<unknown>,
): Ordering {
  const contents = compareClasses(a, b) || compareContents(a, b, tagOf(a), value);
  if (contents !== 0) return contents;
  // Each instance has its own arrow functions, which are not fields.
  const field: Comparator<unknown> = (x, y) =>
    typeof x === "function" && typeof y === "function" ? 0 : value(x, y);
  return compareCyclic(standIn(a), b, () => compareRecords(a, b, field, known));
}

function compareContents(a: object, b: object, tag: string, value: Comparator<unknown>): Ordering {
  // A Map iterates as `[key, value]` arrays, which compare as any others do.
  if (tag === "Map" || tag === "Set")
    return compareSets(a as never, b as never, value, compareValues);
  return value(primitiveOf(a, tag), primitiveOf(b, tag));
}

function compareAny(a: unknown, b: unknown, partial: boolean): Ordering {
  if (a === b || a == null || b == null) return comparePrimitives(a, b);
  if (typeof a !== typeof b) return comparePrimitives(typeof a, typeof b);
  if (typeof a === "function" || typeof a === "symbol") return compareIdentities(a, b);
  if (isObject(a)) return compareObjects(a, b as object, partial);
  return partial ? partialComparePrimitives(a, b) : comparePrimitives(a, b);
}

function compareObjects(a: object, b: object, partial: boolean): Ordering {
  const value = partial ? partialCompareValues : compareValues;
  const tag = tagOf(a);
  if (tag !== tagOf(b)) return comparePrimitives(tag, tagOf(b));
  const isInstance = tag === "Object" || tag === "Error";
  const byClass = isInstance ? compareClasses(a, b) : 0;
  if (byClass !== 0) return byClass;
  if (partial && hasMethod(a, "partialCompareTo")) return orderOf(a.partialCompareTo(b));
  if (hasMethod(a, "compareTo")) return orderOf(a.compareTo(b));
  if (hasMethod(a, "partialCompareTo")) {
    const order = orderOf(a.partialCompareTo(b));
    if (order !== undefined) return order;
  }
  const hasEquals = hasMethod(a, "equals");
  if (hasEquals && equalValues(a, b)) return 0;
  const order = compareCyclic(a, b, () => {
    const elements = elementsOf(a, tag);
    if (elements) return compareLists(elements, elementsOf(b, tag)!, value);
    if (tag === "Map" || tag === "Set" || primitiveOf(a, tag) !== undefined) {
      return compareContents(a, b, tag, value);
    }
    if (!isTransparent(a, tag)) return compareIdentities(a, b);
    return isPlain(a) ? compareRecords(a, b, value) : compareRest(a, b, [], value);
  });
  return order === 0 && hasEquals ? compareIdentities(a, b) : order;
}

/** Orders values whose types are known only now; different types go by the type's name. */
export const compareValues = (a: unknown, b: unknown): Ordering => compareAny(a, b, false);
export const partialCompareValues = (a: unknown, b: unknown): Ordering => compareAny(a, b, true);
