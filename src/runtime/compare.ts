import { hidingClass, lineage } from "./classes.ts";
import { equalValues } from "./equal.ts";
import { guardPair, type PairBudget, readmit } from "./pair-guard.ts";
import { pairOff } from "./pair-off.ts";
import {
  type Bag,
  elementsOf,
  hasMethod,
  isObject,
  isPlain,
  isTransparent,
  keysOf,
  primitiveOf,
  tagOf,
} from "./values.ts";

/** `undefined` where a partial order has no answer. */
type Ordering = number | undefined;

type Comparator<T> = (a: T, b: T) => Ordering;

export const compareRoom: PairBudget<Ordering> = { levels: 0, steps: 0, same: 0 };

/** In a cycle, sets are sorted by pairs that are unfinished, so equal ones may have sorted apart. */
let isDoubtful = false;
/** The doubt is being settled: sets are paired off in place of being sorted. */
let isPairing = false;

function guard<T extends object>(kind: unknown, a: T, b: T, compare: Comparator<T>): Ordering {
  const run = (x: T, y: T, isFree = true): Ordering =>
    guardPair(compareRoom, kind, x, y, () => {
      if (!isFree) compareRoom.steps = 0;
      return compare(x, y);
    });
  if (compareRoom.isRunning) return run(a, b);
  isDoubtful = isPairing = false;
  const order = run(a, b);
  if (order === 0 || !isDoubtful) return order;
  isPairing = true;
  if (run(a, b) === 0) return 0;
  isPairing = false;
  // Which pairs are unfinished depends on where the walk starts, so it always starts at the same side.
  return compareIdentities(a, b) < 0 ? run(a, b, false) : orderOf(-run(b, a, false)!);
}

/** Slow path, once the recursion budget is spent. `compare` is the calling code again. */
export const compareGuarded = (a: object, b: object, compare: Comparator<object>): Ordering =>
  guard(compare.name, a, b, (x, y) => readmit(compareRoom, x, y, compare));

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

/** Not `sort`, which moves `undefined` without asking, and which Hermes lets nest only a little. */
function mergeSort<T>(items: T[], order: Comparator<T>): T[] {
  if (items.length < 2) return items;
  const middle = items.length >> 1;
  const left = mergeSort(items.slice(0, middle), order);
  const right = mergeSort(items.slice(middle), order);
  const merged: T[] = [];
  let [l, r] = [0, 0];
  while (l < left.length && r < right.length)
    merged.push(order(left[l]!, right[r]!)! > 0 ? right[r++]! : left[l++]!);
  return merged.concat(left.slice(l), right.slice(r));
}

/** Sorts by the total order `sort`, as equality ignores order, then compares with `item`. */
export function compareSets<T>(
  a: Iterable<T>,
  b: Iterable<T>,
  item: Comparator<T>,
  sort: Comparator<T>,
): Ordering {
  return guard(compareSets, a, b, (a, b) => {
    const [left, right] = [Array.from(a), Array.from(b)];
    if (isPairing)
      return +!(
        left.length === right.length &&
        pairOff(left, right, (x, y) => item(x, y) === 0, compareRoom)
      );
    const order = compareLists(mergeSort(left, sort), mergeSort(right, sort), item);
    isDoubtful ||= left.length > 1 && compareRoom.memory !== undefined;
    return order;
  });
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
  underSymbol: Comparator<unknown> = compareValues,
): Ordering {
  const keysIn = (source: object): string[] =>
    keysOf(source)
      .filter((key) => (source as Bag)[key] !== undefined && !known?.includes(key))
      .sort(compareKeys);
  return compareLists(
    keysIn(a),
    keysIn(b),
    (x, y) =>
      compareKeys(x, y) ||
      (typeof x === "string" ? value : underSymbol)((a as Bag)[x], (b as Bag)[y]),
  );
}

const compareKeys = (a: PropertyKey, b: PropertyKey): number =>
  a === b ? 0 : comparePrimitives(String(a), String(b)) || compareValues(a, b)!;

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

/** As the source has it, if the class derives an order. */
const nameOf = (type: { name: string; "~name"?(): string }): string =>
  Object.hasOwn(type, "~name") ? type["~name"]!() : type.name;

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
    (x, y) => comparePrimitives(nameOf(x), nameOf(y)) || compareIdentities(x, y),
  )!;
}

/**
 * Orders by what the declaration of `type` does not list: the subclass, and then its fields.
 * Instances of a subclass with hidden state are never level, as they are never equal.
 */
export function compareRest(
  a: object,
  b: object,
  known: string[],
  value: Comparator<unknown>,
  type?: { prototype: Bag },
  canProbe = false,
): Ordering {
  // Each instance has its own arrow functions, which are not fields.
  const field: Comparator<unknown> = (x, y) =>
    typeof x === "function" && typeof y === "function" ? 0 : value(x, y);
  const order = guard(compareRest, a, b, (a, b) => {
    const contents = compareClasses(a, b) || compareContents(a, b, tagOf(a), value);
    return contents === 0 ? compareRecords(a, b, field, known, value) : contents;
  });
  const isHiding =
    order === 0 &&
    type &&
    (a as Bag).compareTo === type.prototype.compareTo &&
    hidingClass(a, type, canProbe);
  return isHiding ? compareIdentities(a, b) : order;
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
  const conventional = isPlain(a) || ArrayBuffer.isView(a) ? 0 : compareByConvention(a, b, partial);
  if (conventional !== 0) return conventional;
  const hasEquals = hasMethod(a, "equals");
  if (hasEquals && equalValues(a, b)) return 0;
  const order = guard(value, a, b, (a, b) => {
    const elements = elementsOf(a, tag);
    if (elements) return compareLists(elements, elementsOf(b, tag)!, value);
    if (tag === "Map" || tag === "Set" || primitiveOf(a, tag) !== undefined) {
      return compareContents(a, b, tag, value);
    }
    const [isOpen, isOtherOpen] = [isTransparent(a, tag), isTransparent(b, tag)];
    if (!isOpen || !isOtherOpen) return +isOpen - +isOtherOpen || compareIdentities(a, b);
    return isPlain(a) ? compareRecords(a, b, value, [], value) : compareRest(a, b, [], value);
  });
  return order === 0 && hasEquals ? compareIdentities(a, b) : order;
}

/** The order that a class gives itself under the names that libraries use, or 0 if it has none. */
function compareByConvention(a: object, b: object, partial: boolean): Ordering {
  // On the prototype, since a field of such a name orders something else.
  const prototype = Object.getPrototypeOf(a) as object;
  const name = (["comparedTo", "cmp"] as const).find((each) => hasMethod(prototype, each));
  const type = a.constructor as { compare?: Comparator<object> } | undefined;
  let compare: Comparator<object>;
  if (name) compare = (x, y) => (x as Record<typeof name, (other: object) => number>)[name](y);
  else if (typeof type?.compare === "function") compare = (x, y) => type.compare!(x, y);
  else {
    const [x, y] = [numericValueOf(a), numericValueOf(b)];
    return (partial ? partialComparePrimitives : comparePrimitives)(x, y);
  }
  const order = orderOf(compare(a, b));
  // No answer means a `NaN`, which has none against itself either, and comes last.
  const rank = (value: object): number => +(orderOf(compare(value, value)) === undefined);
  return order ?? (partial ? undefined : rank(a) - rank(b));
}

function numericValueOf(value: object): unknown {
  try {
    const primitive: unknown = value.valueOf();
    return typeof primitive === "number" || typeof primitive === "bigint" ? primitive : undefined;
  } catch {
    // Temporal's `valueOf` throws, to say that there is none.
    return undefined;
  }
}

/** Orders values whose types are known only now; different types go by the type's name. */
export const compareValues = (a: unknown, b: unknown): Ordering => compareAny(a, b, false);
export const partialCompareValues = (a: unknown, b: unknown): Ordering => compareAny(a, b, true);
