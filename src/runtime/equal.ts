import { hidingClass } from "./classes.ts";
import { guardPair, type PairBudget, readmit } from "./pair-guard.ts";
import { pairOff } from "./pair-off.ts";
import {
  type Bag,
  elementsOf,
  getOwn,
  hasMethod,
  isObject,
  isPlain,
  isTransparent,
  keysOf,
  primitiveOf,
  tagOf,
} from "./values.ts";

type Equality<T> = (a: T, b: T) => boolean;

export const equalRoom: PairBudget<boolean> = { levels: 0, steps: 0, same: true };

/** Slow path, once the recursion budget is spent. `compare` is the calling code again. */
export const equalGuarded = (a: object, b: object, compare: Equality<object>): boolean =>
  guardPair(equalRoom, compare.name, a, b, () => readmit(equalRoom, a, b, compare));

export const equalPrimitives = (a: unknown, b: unknown): boolean => a === b || Object.is(a, b);

export function equalLists<T>(a: ArrayLike<T>, b: ArrayLike<T>, item: Equality<T>): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (!item(a[index]!, b[index]!)) return false;
  return true;
}

export function equalSets<T>(a: ReadonlySet<T>, b: ReadonlySet<T>, item: Equality<T>): boolean {
  if (a === b || !a || !b) return a === b;
  if (a.size !== b.size) return false;
  const unmatched: T[] = [];
  let others: Set<T> | undefined;
  for (const element of a) {
    if (!isObject(element)) {
      if (!b.has(element)) return false;
    } else if (!(others ??= new Set(b)).delete(element)) unmatched.push(element);
  }
  return !others || pairOff(unmatched, Array.from(others).filter(isObject), item, equalRoom);
}

export function equalMaps<K, V>(
  a: ReadonlyMap<K, V>,
  b: ReadonlyMap<K, V>,
  value: Equality<V>,
  key: Equality<K>,
): boolean {
  if (a === b || !a || !b) return a === b;
  if (a.size !== b.size) return false;
  const unmatched: [K, V][] = [];
  let others: Map<K, V> | undefined;
  for (const entry of a) {
    const [name, held] = entry;
    if (!isObject(name)) {
      if (!b.has(name) || !value(held, b.get(name)!)) return false;
    } else if ((others ??= new Map(b)).has(name) && value(held, others.get(name)!))
      others.delete(name);
    else unmatched.push(entry);
  }
  if (!others) return true;
  const entries = Array.from(others).filter((entry) => isObject(entry[0]));
  return pairOff(unmatched, entries, (x, y) => key(x[0], y[0]) && value(x[1], y[1]), equalRoom);
}

/** Compares the properties outside `known`. An absent key equals `undefined`. */
export function equalRecords(
  a: object,
  b: object,
  value: Equality<unknown>,
  known?: string[],
  underSymbol: Equality<unknown> = equalValues,
): boolean {
  if (a === b || !a || !b) return a === b;
  for (const key of keysOf(a)) {
    if (known?.includes(key)) continue;
    const left = getOwn(a, key);
    const right = getOwn(b, key);
    const same = typeof key === "string" ? value : underSymbol;
    if (left === undefined || right === undefined ? left !== right : !same(left, right))
      return false;
  }
  return keysOf(b).every(
    (key) => Object.hasOwn(a, key) || getOwn(b, key) === undefined || known?.includes(key),
  );
}

/** Each instance has its own arrow functions, which are not fields. */
const equalFields: Equality<unknown> = (a, b) =>
  (typeof a === "function" && typeof b === "function") || equalValues(a, b);

/**
 * Compares what the declaration of `type` does not list, such as a subclass's fields. A subclass
 * with hidden state equals only itself, unless an `equals` of its own sees to that state.
 */
export function equalRest(
  a: object,
  b: object,
  known: string[],
  type?: { prototype: Bag },
  canProbe = false,
): boolean {
  if (type && (a as Bag).equals === type.prototype.equals && hidingClass(a, type, canProbe))
    return a === b;
  return equalContents(a, b, tagOf(a)) !== false && equalRecords(a, b, equalFields, known);
}

function equalContents(a: object, b: object, tag: string): boolean | undefined {
  if (tag === "Map") return equalMaps(a as never, b as never, equalValues, equalValues);
  if (tag === "Set") return equalSets(a as never, b as never, equalValues);
  const primitive = primitiveOf(a, tag);
  return primitive === undefined ? undefined : equalPrimitives(primitive, primitiveOf(b, tag));
}

/** Compares values whose types are known only now. */
export function equalValues(a: unknown, b: unknown): boolean {
  if (!isObject(a) || !isObject(b)) return equalPrimitives(a, b);
  return guardPair(equalRoom, equalValues, a, b, () => equalObjects(a, b));
}

function equalObjects(a: object, b: object): boolean {
  const tag = tagOf(a);
  if (tag !== tagOf(b)) return false;
  // A Buffer has an `equals`, and no `hashCode` to go with it.
  if (!ArrayBuffer.isView(a) && (hasMethod(a, "equals") || hasMethod(b, "equals"))) {
    return a.constructor === b.constructor && hasMethod(a, "equals") && Boolean(a.equals(b));
  }
  const elements = elementsOf(a, tag);
  if (elements) return equalLists(elements, elementsOf(b, tag)!, equalValues);
  if (isPlain(a) && isPlain(b) && tag === "Object") return equalRecords(a, b, equalValues);
  return (
    equalContents(a, b, tag) ??
    (a.constructor === b.constructor &&
      isTransparent(a, tag) &&
      isTransparent(b, tag) &&
      equalRecords(a, b, equalFields))
  );
}
