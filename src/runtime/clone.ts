import { cloneCyclic, cloneOf } from "./clone-cyclic.ts";
import { emptyInstance } from "./construct.ts";
import { type Cloner, copyProperties, copyRest, fillMap, fillSet, type Parts } from "./copy.ts";
import {
  type Bag,
  bytesOf,
  hasMethod,
  isEntryList,
  isObject,
  isTransparent,
  tagOf,
} from "./values.ts";

export { cloneCyclic };
export { applyChanges, copyRest, fillMap, fillSet, lockLike } from "./copy.ts";

/**
 * Completes a clone with what its declared type does not list, such as a subclass's fields. Those
 * may lead back to `source`, so one that was met before gives its first clone instead.
 */
export function cloneRest<T extends object>(
  clone: T,
  source: object,
  known: string[],
  canProbe?: boolean,
  method = "clone",
): T {
  const each = (value: unknown): unknown => copyValue(value, method);
  const fill = (): T => copyRest(clone, source, known, undefined, [], each, canProbe);
  return cloneOf(source, method) === clone
    ? fill()
    : cloneCyclic(source, () => clone, fill, method);
}

export function countKeys(value: object): number {
  let count = 0;
  for (const _ in value) count += 1;
  return count;
}

/** Replaces the values of a shallow copy with their clones, but for the keys in `known`. */
export function cloneOthers(
  copy: Bag,
  known: readonly string[],
  each: Cloner<unknown> | undefined,
  underSymbol: Cloner<unknown> = cloneValue,
): void {
  if (each)
    for (const key of Object.keys(copy)) if (!known.includes(key)) copy[key] = each(copy[key]);
  for (const key of Object.getOwnPropertySymbols(copy) as never[])
    copy[key] = underSymbol(copy[key]);
}

/** Clones a value whose type is known only now. */
export const cloneValue = <T>(value: T): T => copyValue(value, "clone");

/** A deep copy, which leaves to `method` each object that has it. */
export const copyValue = <T>(value: T, method: string, parts?: Parts): T =>
  isObject(value) ? (copyObject(value, method, parts) as T) : value;

function copyObject(source: object, method: string, parts: Parts | undefined): object {
  const tag = tagOf(source);
  const each = (value: unknown): unknown => copyValue(value, method);
  const { value: item = each, key = each } = parts ?? {};
  if ((parts || method !== "clone") && hasMethod(source, "copyEntries"))
    return source.copyEntries(method, item, key);
  if (hasMethod(source, method)) return source[method]!();
  if (tag === "ArrayBuffer") return bytesOf(source as ArrayBuffer).slice().buffer;
  if (tag === "DataView") return new DataView(bytesOf(source as DataView).slice().buffer);
  // A Buffer's own `slice` shares memory.
  if (ArrayBuffer.isView(source)) return Uint8Array.prototype.slice.call(source);
  if (tag === "RegExp") return Object.assign(new RegExp(source as RegExp), lastIndexOf(source));
  if (tag === "URL" || tag === "URLSearchParams") {
    return new (source.constructor as typeof URL)(`${source as URL}`);
  }
  if (isEntryList(tag)) {
    const clone = new (source.constructor as typeof Headers)();
    for (const [name, value] of source as Headers) clone.append(name, value);
    return clone;
  }
  const prototype = Object.getPrototypeOf(source) as object | null;
  // The prototype of a plain array, of any realm, is an array itself.
  if (Array.isArray(prototype)) {
    const fill = (clone: unknown[]): void => {
      for (let index = 0; index < clone.length; index++)
        if (isObject(clone[index])) clone[index] = item(clone[index]);
    };
    return cloneCyclic(source, () => (source as unknown[]).slice(), fill, method);
  }
  if (!parts && prototype === Object.prototype && tag === "Object") {
    const fill = (clone: Bag): void => cloneOthers(clone, [], each, each);
    return cloneCyclic<Bag>(source, () => ({ ...source }), fill, method);
  }
  const Builtin = /^(Array|Map|Set|Date|Error)$/.test(tag)
    ? ({ Array, Map, Set, Date, Error }[tag] as new () => object)
    : undefined;
  if ((!Builtin || tag === "Error") && !isTransparent(source, tag)) {
    if (!parts || method === "clone") return source;
    throw new TypeError(
      `\`${method}\` cannot copy a \`${source.constructor.name}\`, whose state is hidden; derive it on that class too`,
    );
  }
  const create = (): object => (Builtin ? new Builtin() : emptyInstance(prototype!));
  const fill = (clone: object): void => {
    if (!Builtin || !isStandIn(source, clone))
      copyProperties(
        Object.setPrototypeOf(clone, prototype) as object,
        source,
        [],
        each,
        undefined,
        parts,
      );
    else if (tag === "Set") fillSet(clone as never, source as never, item);
    else fillMap(clone as never, source as never, item, key);
  };
  return cloneCyclic(source, create, fill, method);
}

/** Whether an object only acts as a `Map` or `Set`, as MobX's and Immer's do. Its clone is a real one. */
function isStandIn(source: object, clone: object): boolean {
  if (!hasMethod(clone, "has")) return false;
  try {
    clone.has.call(source, source);
    return Symbol.for("immer-state") in source;
  } catch {
    return true;
  }
}

const lastIndexOf = (source: object): object => ({ lastIndex: (source as RegExp).lastIndex });
