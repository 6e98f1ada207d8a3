import { cloneCyclic, cloneOf } from "./clone-cyclic.ts";
import { emptyInstance } from "./construct.ts";
import { type Cloner, copyProperties, copyRest } from "./copy.ts";
import { type Bag, bytesOf, hasMethod, isObject, isTransparent, tagOf } from "./values.ts";

export { cloneCyclic };
export { applyChanges, copyRest, fillMap, fillSet, lockLike } from "./copy.ts";

/**
 * Completes a clone with what its declared type does not list, such as a subclass's fields. Those
 * may lead back to `source`, so one that was met before gives its first clone instead.
 */
export function cloneRest<T extends object>(clone: T, source: object, known: string[]): T {
  const fill = (): T => copyRest(clone, source, known, undefined, [], cloneValue);
  return cloneOf(source) === clone ? fill() : cloneCyclic(source, () => clone, fill);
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
