import { emptyInstance } from "./construct.ts";
import { type Bag, bytesOf, hasMethod, isObject, isTransparent, tagOf } from "./values.ts";

type Cloner<T> = (value: T) => T;

const keep = <T>(value: T): T => value;

/** Past this depth, objects are filled in later, so that a long chain cannot overflow the stack. */
const MAX_DEPTH = 400;

let clones: Map<object, object> | undefined;
let depth = 0;
const postponed: (() => void)[] = [];

/** Clones an object that may be part of a cycle: `create` makes it empty, `fill` completes it. */
export function cloneCyclic<T extends object>(
  source: object,
  create: () => T,
  fill: (clone: T) => void,
): T {
  const outer = clones;
  const known = outer?.get(source);
  if (known) return known as T;
  const clone = create();
  (clones ??= new Map()).set(source, clone);
  if (depth > MAX_DEPTH) {
    postponed.push(() => fill(clone));
    return clone;
  }
  depth += 1;
  try {
    fill(clone);
    if (!outer) while (postponed.length > 0) postponed.pop()!();
  } finally {
    depth -= 1;
    if (!outer) {
      clones = undefined;
      if (postponed.length > 0) postponed.length = 0;
    }
  }
  return clone;
}

/** Gives `target` the prototype of `source`, its contents, and its properties outside `known`. */
export function copyRest<T extends object>(
  target: T,
  source: object,
  known: readonly PropertyKey[],
  each: Cloner<unknown> = keep,
): T {
  Object.setPrototypeOf(target, Object.getPrototypeOf(source) as object);
  const tag = tagOf(source);
  if (tag === "Map") fillMap(target as Map<unknown, unknown>, source as never, each, each);
  if (tag === "Set") fillSet(target as Set<unknown>, source as never, each);
  if (tag === "Date") (target as Date).setTime(+source);
  for (const key of Reflect.ownKeys(source)) {
    if (known.includes(key)) continue;
    const descriptor = Object.getOwnPropertyDescriptor(source, key)!;
    // Newer engines keep an error's stack behind an accessor that works on that error alone.
    if (tag === "Error" && key === "stack") (target as Bag).stack = (source as Bag).stack;
    else {
      if ("value" in descriptor) descriptor.value = each(descriptor.value);
      Reflect.defineProperty(target, key, descriptor);
    }
  }
  return target;
}

/** Completes a clone with what its declared type does not list, such as a subclass's fields. */
export function cloneRest<T extends object>(clone: T, source: object, known: string[]): T {
  const fill = (): T => copyRest(clone, source, known, cloneValue);
  return clones?.get(source) === clone ? fill() : cloneCyclic(source, () => clone, fill);
}

export function countKeys(value: object): number {
  let count = 0;
  for (const _ in value) count += 1;
  return count;
}

export function fillMap<K, V>(
  target: Map<K, V>,
  source: ReadonlyMap<K, V>,
  value: Cloner<V> = keep,
  key: Cloner<K> = keep,
): Map<K, V> {
  for (const entry of source) Map.prototype.set.call(target, key(entry[0]), value(entry[1]));
  return target;
}

export function fillSet<T>(target: Set<T>, source: Iterable<T>, item: Cloner<T> = keep): Set<T> {
  for (const element of source) Set.prototype.add.call(target, item(element));
  return target;
}

/** Replaces the values of a shallow copy with their clones, but for the keys in `known`. */
export function cloneOthers(copy: Bag, known: readonly string[], each: Cloner<unknown>): void {
  for (const key of Object.keys(copy)) if (!known.includes(key)) copy[key] = each(copy[key]);
}

/** Clones a value whose type is known only now. */
export function cloneValue<T>(value: T): T {
  return isObject(value) ? (cloneObject(value) as T) : value;
}

function cloneObject(source: object): object {
  const tag = tagOf(source);
  if (hasMethod(source, "clone")) return source.clone();
  if (tag === "ArrayBuffer") return bytesOf(source as ArrayBuffer).slice().buffer;
  if (tag === "DataView") return new DataView(bytesOf(source as DataView).slice().buffer);
  // A Buffer's own `slice` shares memory.
  if (ArrayBuffer.isView(source)) return Uint8Array.prototype.slice.call(source);
  if (tag === "RegExp") return Object.assign(new RegExp(source as RegExp), lastIndexOf(source));
  if (tag === "URL" || tag === "URLSearchParams") {
    return new (source.constructor as typeof URL)(`${source as URL}`);
  }
  const prototype = Object.getPrototypeOf(source) as object | null;
  if (prototype === Array.prototype) {
    const fill = (clone: unknown[]): void =>
      clone.forEach((item, index) => (clone[index] = cloneValue(item)));
    return cloneCyclic(source, () => (source as unknown[]).slice(), fill);
  }
  if (prototype === Object.prototype && tag === "Object") {
    const fill = (clone: Bag): void => cloneOthers(clone, [], cloneValue);
    return cloneCyclic<Bag>(source, () => ({ ...source }), fill);
  }
  const isContainer = /^(Array|Map|Set|Date)$/.test(tag);
  if (!isContainer && !isTransparent(source, tag)) return source;
  const create = (): object =>
    isContainer || tag === "Error"
      ? new ({ Array, Map, Set, Date, Error }[tag] as new () => object)()
      : emptyInstance(prototype!);
  return cloneCyclic(source, create, (clone) => copyRest(clone, source, [], cloneValue));
}

const lastIndexOf = (source: object): object => ({ lastIndex: (source as RegExp).lastIndex });
