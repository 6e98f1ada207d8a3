import { emptyInstance } from "./construct.ts";
import { type Cloner, copyProperties, copyRest } from "./copy.ts";
import { type Bag, bytesOf, hasMethod, isObject, isTransparent, tagOf } from "./values.ts";

/** Past this depth, objects are filled in later, so that a long chain cannot overflow the stack. */
const MAX_DEPTH = 400;

/** The outermost object is kept apart, since most hold no other and need no map. */
let root: object | undefined;
let rootClone: object | undefined;
let clones: Map<object, object> | undefined;
let depth = 0;
const postponed: (() => void)[] = [];
const finishers: (() => void)[] = [];

const cloneOf = (source: object): object | undefined =>
  source === root ? rootClone : clones?.get(source);

/** Clones an object that may be part of a cycle: `create` makes it empty, `fill` completes it. */
export function cloneCyclic<T extends object>(
  source: object,
  create: () => T,
  fill: (clone: T) => void,
): T {
  const known = cloneOf(source);
  if (known) return known as T;
  const clone = create();
  const isRoot = root === undefined;
  if (isRoot) {
    root = source;
    rootClone = clone;
  } else (clones ??= new Map()).set(source, clone);
  if (depth > MAX_DEPTH) {
    postponed.push(() => fill(clone));
    return clone;
  }
  depth += 1;
  try {
    fill(clone);
    if (isRoot) {
      while (postponed.length > 0) postponed.pop()!();
      for (const finish of finishers) finish();
    }
  } finally {
    depth -= 1;
    if (isRoot) {
      root = rootClone = clones = undefined;
      if (postponed.length + finishers.length > 0) postponed.length = finishers.length = 0;
    }
  }
  return clone;
}

/** From inside a `fill`: runs `finish` once every object of the clone is complete. */
export function afterCloning(finish: () => void): void {
  finishers.push(finish);
}

/** Completes a clone with what its declared type does not list, such as a subclass's fields. */
export function cloneRest<T extends object>(clone: T, source: object, known: string[]): T {
  const fill = (): T => copyRest(clone, source, known, undefined, [], cloneValue);

  // A source that was met before gives its first clone, and this one must be completed all the same.
  return cloneOf(source) ? fill() : cloneCyclic(source, () => clone, fill);
}

export function countKeys(value: object): number {
  let count = 0;
  for (const _ in value) count += 1;
  return count;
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
  return cloneCyclic(source, create, (clone) =>
    copyProperties(Object.setPrototypeOf(clone, prototype) as object, source, [], cloneValue),
  );
}

const lastIndexOf = (source: object): object => ({ lastIndex: (source as RegExp).lastIndex });
