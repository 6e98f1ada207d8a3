import { hasPrivateState, variantName } from "./classes.ts";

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

export const hasMethod = <Name extends string>(
  value: object,
  name: Name,
): value is Record<Name, (...args: unknown[]) => never> =>
  typeof (value as Bag)[name] === "function";

/** Whether an object's own properties are all there is to it. The rest are taken by identity. */
export const isTransparent = (value: object, tag: string): boolean =>
  (tag === "Object" || tag === "Error") &&
  (isPlain(value) || (!hasPrivateState(value.constructor) && variantName(value) === undefined));

export const bytesOf = (value: ArrayBufferLike | ArrayBufferView): Uint8Array =>
  ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value);

/** The elements of an array, a typed array or a buffer; `undefined` for anything else. */
export function elementsOf(value: object, tag: string): ArrayLike<unknown> | undefined {
  if (tag === "ArrayBuffer" || tag === "DataView") return bytesOf(value as ArrayBuffer);
  return Array.isArray(value) || ArrayBuffer.isView(value) ? (value as unknown[]) : undefined;
}

/** The primitive that says all about a `Date`, `RegExp`, `URL` or boxed value. */
export function primitiveOf(value: object, tag: string): unknown {
  if (/^(Date|Number|String|Boolean)$/.test(tag)) return value.valueOf();
  return /^(RegExp|URL|Temporal\.)/.test(tag) ? `${value as RegExp}` : undefined;
}

/** Whether a key is where an `EventEmitter` or `EventTarget` keeps its listeners, which are no data. */
export function isListenerKey(value: object, key: PropertyKey): boolean {
  if (typeof key === "symbol")
    return /^(kCapture|shapeMode|kEvents|kHandlers|events\.max\w+)$/.test(key.description ?? "");
  return (
    (key === "_events" || key === "_eventsCount" || key === "_maxListeners") &&
    hasMethod(value, "emit")
  );
}

/** The keys that hold an object's data. An instance's symbols count, and what an `Error` hides. */
export function keysOf(value: object, tag: string): string[] {
  if (isPlain(value)) return Object.keys(value);
  const keys = Reflect.ownKeys(value).filter(
    (key) => Object.prototype.propertyIsEnumerable.call(value, key) && !isListenerKey(value, key),
  ) as string[];
  return tag === "Error" ? [...new Set(["message", "cause", ...keys])] : keys;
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

const standIns = /* @__PURE__ */ new WeakMap<object, object>();

/** A second identity for an object, to guard a step inside a guard that is on the object itself. */
export function standIn(value: object): object {
  if (!standIns.has(value)) standIns.set(value, {});
  return standIns.get(value)!;
}
