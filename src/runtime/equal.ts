import { ascend, descend, readmit, refill, type Room } from "./recursion-budget.ts";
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
  standIn,
  tagOf,
} from "./values.ts";

type Equality<T> = (a: T, b: T) => boolean;

/** Past this depth, pairs are compared later, so that a long chain cannot overflow the stack. */
const MAX_DEPTH = 200;

export const equalRoom: Room = { levels: 0, steps: 0 };
let depth = 0;
/** The pairs taken to be equal while their comparison runs, and the order in which they came. */
let assumed: Map<object, Set<object>> | undefined;
let trail: [Set<object>, object][] = [];
let postponed: (() => boolean)[] = [];

/** Compares two objects that may be part of a cycle; `compare` looks at their contents. */
export function equalCyclic(a: object, b: object, compare: () => boolean): boolean {
  if (a === b) return true;
  if (depth++ === 0) refill(equalRoom);
  const isFree = descend(equalRoom);
  try {
    if (isFree) return compare() && (depth > 1 || !assumed || comparePostponed(0));
    equalRoom.steps = 0;
    return compareOnce(a, b, compare);
  } finally {
    if (isFree) ascend(equalRoom);
    if (--depth === 0) reset();
  }
}

/** For generated code that found no room. `compare` is that code again. */
export const equalGuarded = (a: object, b: object, compare: Equality<object>): boolean =>
  equalCyclic(a, b, () => readmit(equalRoom, compare, a, b));

function reset(): void {
  equalRoom.steps = 0;
  if (assumed) [assumed, trail, postponed] = [undefined, [], []];
}

function compareOnce(a: object, b: object, compare: () => boolean): boolean {
  assumed ??= new Map();
  const partners = assumed.get(a) ?? new Set();
  if (partners.has(b)) return true;
  assumed.set(a, partners.add(b));
  const trailSize = trail.length;
  trail.push([partners, b]);
  if (depth > MAX_DEPTH) postponed.push(compare);
  else if (!compare()) {
    // A hand-written `equals` may go on after a difference, and meet these pairs again.
    forget(trailSize);
    return false;
  }
  return true;
}

function forget(from: number): void {
  for (const [partners, partner] of trail.splice(from)) partners.delete(partner);
}

function comparePostponed(from: number): boolean {
  while (postponed.length > from) if (!postponed.pop()!()) return false;
  return true;
}

/** A comparison whose failure is not final, so it must finish now and leave no assumption behind. */
function attempt(compare: () => boolean): boolean {
  const [trailSize, postponedSize] = [trail.length, postponed.length];
  if (compare() && comparePostponed(postponedSize)) return true;
  forget(trailSize);
  postponed.length = postponedSize;
  return false;
}

export const equalPrimitives = (a: unknown, b: unknown): boolean => a === b || Object.is(a, b);

export function equalLists<T>(a: ArrayLike<T>, b: ArrayLike<T>, item: Equality<T>): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (!item(a[index]!, b[index]!)) return false;
  return true;
}

/** Pairs off entries whose keys are objects. Their own hash codes narrow the search. */
function equalUnordered<T>(
  a: T[],
  b: T[],
  keyOf: (entry: T) => unknown,
  same: Equality<T>,
): boolean {
  const codeOf = (entry: T): unknown => {
    const key = keyOf(entry) as object;
    return hasMethod(key, "equals") && hasMethod(key, "hashCode") ? key.hashCode() : 0;
  };
  const buckets = new Map<unknown, T[]>();
  // Reversed, so that entries in the same order match at the cheap end.
  for (const entry of b.reverse()) {
    const code = codeOf(entry);
    if (!buckets.get(code)?.push(entry)) buckets.set(code, [entry]);
  }
  return a.every((entry) => {
    const bucket = buckets.get(codeOf(entry)) ?? [];
    let index = bucket.length - 1;
    while (index >= 0 && !attempt(() => same(entry, bucket[index]!))) index -= 1;
    return index >= 0 && bucket.splice(index, 1).length > 0;
  });
}

export function equalSets<T>(a: ReadonlySet<T>, b: ReadonlySet<T>, item: Equality<T>): boolean {
  if (a === b || !a || !b) return a === b;
  if (a.size !== b.size) return false;
  const objects: T[] = [];
  for (const element of a) {
    if (isObject(element)) objects.push(element);
    else if (!b.has(element)) return false;
  }
  return objects.length === 0 || equalUnordered(objects, [...b].filter(isObject), (x) => x, item);
}

export function equalMaps<K, V>(
  a: ReadonlyMap<K, V>,
  b: ReadonlyMap<K, V>,
  value: Equality<V>,
  key: Equality<K>,
): boolean {
  if (a === b || !a || !b) return a === b;
  if (a.size !== b.size) return false;
  const objects: [K, V][] = [];
  for (const entry of a) {
    if (isObject(entry[0])) objects.push(entry);
    else if (!b.has(entry[0]) || !value(entry[1], b.get(entry[0])!)) return false;
  }
  if (objects.length === 0) return true;
  const others = [...b].filter((entry) => isObject(entry[0]));
  const same: Equality<[K, V]> = (x, y) => key(x[0], y[0]) && value(x[1], y[1]);
  return equalUnordered(objects, others, (entry) => entry[0], same);
}

/** Compares the properties outside `known`. An absent key equals `undefined`. */
export function equalRecords(
  a: object,
  b: object,
  value: Equality<unknown>,
  known?: string[],
  keys: (source: object) => string[] = Object.keys,
): boolean {
  if (a === b || !a || !b) return a === b;
  for (const key of keys(a)) {
    if (known?.includes(key)) continue;
    const [left, right] = [(a as Bag)[key], getOwn(b, key)];
    if (left === undefined || right === undefined ? left !== right : !value(left, right))
      return false;
  }
  return keys(b).every(
    (key) => Object.hasOwn(a, key) || (b as Bag)[key] === undefined || known?.includes(key),
  );
}

/** Compares what a class's declaration does not list, such as a subclass's fields. */
export function equalRest(a: object, b: object, known: string[]): boolean {
  const tag = tagOf(a);
  if (tag === "Map" && !equalMaps(a as never, b as never, equalValues, equalValues)) return false;
  if (tag === "Set" && !equalSets(a as never, b as never, equalValues)) return false;
  if (!equalPrimitives(primitiveOf(a, tag), primitiveOf(b, tag))) return false;
  // Each instance has its own arrow functions, which are not fields.
  const same: Equality<unknown> = (x, y) =>
    (typeof x === "function" && typeof y === "function") || equalThrough(x, y);
  return equalRecords(a, b, same, known, (source) => keysOf(source, tag));
}

/** Guards a step into an object whose own `equals` may guard that same pair again. */
function equalThrough(a: unknown, b: unknown): boolean {
  if (!isObject(a) || !isObject(b) || a === b) return equalPrimitives(a, b);
  return equalCyclic(standIn(a), b, () => equalObjects(a, b));
}

/** Compares values whose types are known only now. */
export function equalValues(a: unknown, b: unknown): boolean {
  if (!isObject(a) || !isObject(b) || a === b) return equalPrimitives(a, b);
  return hasMethod(a, "equals") ? equalThrough(a, b) : equalCyclic(a, b, () => equalObjects(a, b));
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
  if (tag === "Map") return equalMaps(a as never, b as never, equalValues, equalValues);
  if (tag === "Set") return equalSets(a as never, b as never, equalValues);
  const primitive = primitiveOf(a, tag);
  if (primitive !== undefined) return equalPrimitives(primitive, primitiveOf(b, tag));
  if (isPlain(a) && isPlain(b) && tag === "Object") return equalRecords(a, b, equalValues);
  return a.constructor === b.constructor && isTransparent(a, tag) && equalRest(a, b, []);
}
