import { hidingClass, showsNoState, variantName } from "./classes.ts";

export type Bag = Record<string, unknown>;

export const isObject = (value: unknown): value is Bag =>
  typeof value === "object" && value !== null;

/** True for object literals of any realm, and for objects with no prototype. */
export function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
}

/** `Map`, `Date`, `Object` and so on. Unlike `instanceof`, it holds across realms, such as jest's. */
export const tagOf = (value: object): string => Object.prototype.toString.call(value).slice(8, -1);

export const hasTag = (value: unknown, tag: string): boolean => tagOf(value as object) === tag;

export const hasMethod = <Name extends string>(
  value: object,
  name: Name,
): value is Record<Name, (...args: unknown[]) => never> =>
  typeof (value as Bag)[name] === "function";

/**
 * Whether an object's own properties are all there is to it. The rest are taken by identity,
 * as is a promise, which on Hermes looks like any instance.
 */
export const isTransparent = (value: object, tag = tagOf(value)): boolean =>
  (tag === "Object" || tag === "Error") &&
  (isPlain(value) ||
    !(hasMethod(value, "then") || hidingClass(value) || showsNoState(value) || variantName(value)));

export const bytesOf = (value: ArrayBufferLike | ArrayBufferView): Uint8Array =>
  ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value);

/** `Headers` and `FormData`: lists of named values, which `append` rebuilds. */
export const isEntryList = (tag: string): boolean => tag === "Headers" || tag === "FormData";

/** The elements of an array, a typed array, a buffer or an entry list; else `undefined`. */
export function elementsOf(value: object, tag: string): ArrayLike<unknown> | undefined {
  if (tag === "ArrayBuffer" || tag === "DataView") return bytesOf(value as ArrayBuffer);
  if (isEntryList(tag)) return Array.from(value as Headers);
  return Array.isArray(value) || ArrayBuffer.isView(value) ? (value as unknown[]) : undefined;
}

/** The primitive that says all about a `Date`, `RegExp`, `URL` or boxed value. */
export function primitiveOf(value: object, tag: string): unknown {
  if (/^(Date|Number|String|Boolean)$/.test(tag)) return value.valueOf();
  return /^(RegExp|URL|Temporal\.)/.test(tag) ? `${value as RegExp}` : undefined;
}

/** Whether a key is where an `EventEmitter`, an `EventTarget` or MobX keeps its listeners. */
export function isListenerKey(value: object, key: PropertyKey): boolean {
  if (typeof key === "symbol")
    return /\((kCapture|shapeMode|kEvents|kHandlers|events\.max\w+|mobx.*)\)/.test(String(key));
  return /^_(events|eventsCount|maxListeners)$/.test(key as string) && hasMethod(value, "emit");
}

/** An object's own enumerable keys, symbols included. */
export function ownKeys(value: object): string[] {
  const keys = Object.keys(value);
  for (const key of Object.getOwnPropertySymbols(value))
    if (Object.prototype.propertyIsEnumerable.call(value, key)) keys.push(key as never);
  return keys;
}

/** The properties that an object has under symbols. */
export function symbolsOf(value: object): Bag {
  const part: Bag = {};
  for (const key of ownKeys(value)) if (typeof key === "symbol") part[key] = (value as Bag)[key];
  return part;
}

/** The index of the one list of keys that an object has all of, or -1 if there are more or none. */
export function onlyFit(value: Bag, lists: string[][]): number {
  const fitting = lists.filter((keys) => keys.every((key) => value[key] !== undefined));
  return fitting.length === 1 ? lists.indexOf(fitting[0]!) : -1;
}

/** The keys that hold an object's data, with those that an `Error` does not enumerate. */
export function keysOf(value: object, tag = tagOf(value)): string[] {
  if (isPlain(value)) return ownKeys(value);
  const keys = ownKeys(value).filter((key) => !isListenerKey(value, key));
  return tag === "Error" ? Array.from(new Set(["message", "cause", "errors", ...keys])) : keys;
}

/** A plain object's own value for a key, so that a key named `constructor` or `__proto__` is data. */
export const getOwn = (source: object, key: string): unknown =>
  Object.hasOwn(source, key) ? (source as Bag)[key] : undefined;

/** Assignment that treats `__proto__` as data. */
export function setOwn(target: object, key: string, value: unknown): void {
  if (key !== "__proto__") (target as Bag)[key] = value;
  else {
    const descriptor = { value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(target, key, descriptor);
  }
}
