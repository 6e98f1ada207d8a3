// Copies what a class's declaration does not list: a subclass's fields, or an unknown superclass's.
import { codeOf, hidingClass, lineage } from "./classes.ts";
import { withoutSuper } from "./construct.ts";
import { type Bag, isListenerKey, setOwn, tagOf } from "./values.ts";

export type Cloner<T> = (value: T) => T;

/** The functions for the parts of an object whose type says more than they do themselves. */
export interface Parts {
  fields?: Record<string, Cloner<unknown>>;
  /** For a collection's elements or values, or the entries of a record. */
  value?: Cloner<unknown>;
  key?: Cloner<unknown>;
}

const keep = <T>(value: T): T => value;

const NO_SOURCE = /\[bytecode]/;

const isBound = (value: unknown): boolean =>
  typeof value === "function" && value.name.startsWith("bound ");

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

/** Freezes or seals `target` as `source` is. */
export function lockLike(target: object, source: object): void {
  if (Object.isExtensible(source)) return;
  if (Object.isFrozen(source)) Object.freeze(target);
  else if (Object.isSealed(source)) Object.seal(target);
  else Object.preventExtensions(target);
}

/** The keys of the arrow functions that these classes may have given `source`, to hold on to it. */
function arrowKeys(source: object, types: object[], known: readonly PropertyKey[]): string[] {
  return Object.keys(source).filter((key) => {
    const value = (source as Bag)[key];
    if (typeof value !== "function" || known.includes(key) || isBound(value)) return false;
    const code = codeOf(value);
    return types.map(codeOf).some(
      (owner) =>
        NO_SOURCE.test(owner) ||
        // Compiled to a plain function, an arrow has `this` under any name.
        (owner.includes(code) && (value.prototype ? !/^class/.test(owner) : /\bthis\b/.test(code))),
    );
  });
}

/** Whether building an instance runs nothing but its field initialisers. */
const hasOnlyFields = (type: object): boolean =>
  /^class(?![^]*[^.]constructor\s*\()/.test(codeOf(type));

const mayLock = (type: object): boolean =>
  NO_SOURCE.test(codeOf(type)) || /\.(freeze|seal|preventExtensions)\(/.test(codeOf(type));

/** Makes `target` an instance of the subclass that `source` is one of. Gives the keys that this sets. */
function becomeSubclass(
  target: object,
  source: object,
  known: readonly PropertyKey[],
  canProbe: boolean,
): string[] {
  const subclasses = lineage(source.constructor, target.constructor);
  if (subclasses.length === 0) return [];
  const refuse = (type: { name: string }, reason: string): never => {
    throw new TypeError(
      `\`${type.name}\` has ${reason}, which the \`clone\` and \`copy\` that it inherits cannot reach; derive them on it too`,
    );
  };
  const closed = hidingClass(source, target.constructor, canProbe);
  if (closed) refuse(closed, "`#private` members");
  const arrows = arrowKeys(source, subclasses, known);
  if (arrows.length > 0) {
    if (!subclasses.every(hasOnlyFields))
      refuse(subclasses[0]!, `the arrow field \`${arrows[0]}\``);
    // Only the initialisers can make the arrows, and they may overwrite what is copied already.
    const copied = Object.getOwnPropertyDescriptors(target);
    withoutSuper(subclasses[0]!, subclasses.length - 1, target, () => new subclasses[0]!());
    Object.defineProperties(target, copied);
  }
  Object.setPrototypeOf(target, Object.getPrototypeOf(source) as object);
  // The subclass may give a declared field by a getter, which a copy of its value would hide.
  for (const key of known) if (!Object.hasOwn(source, key)) Reflect.deleteProperty(target, key);
  return arrows.filter((key) => Object.hasOwn(target, key));
}

function copiedValue(
  target: object,
  key: PropertyKey,
  value: unknown,
  each: Cloner<unknown>,
): unknown {
  if (!isBound(value)) return each(value);
  const method: unknown = Reflect.get(Object.getPrototypeOf(target) ?? {}, key, target);
  return typeof method === "function" ? method.bind(target) : value;
}

/** Gives `target` the contents of `source`, and its properties outside `known`. */
export function copyProperties(
  target: object,
  source: object,
  known: readonly PropertyKey[],
  each: Cloner<unknown>,
  changes?: Bag,
  { fields, value: item = each, key: name = each }: Parts = {},
): void {
  const tag = tagOf(source);
  if (tag === "Map") fillMap(target as Map<unknown, unknown>, source as never, item, name);
  if (tag === "Set") fillSet(target as Set<unknown>, source as never, item);
  if (tag === "Date") (target as Date).setTime(+source);
  const isLocked = !Object.isExtensible(source);
  const keys = Reflect.ownKeys(source);
  const isObserved = keys.some((key) => /^Symbol\(mobx/.test(String(key)));
  for (const key of keys) {
    // Compiled loosely, the `#private` fields that are copied already are properties.
    const isPrivate = typeof key === "string" && key.startsWith("__private_");
    if (known.includes(key) || (isPrivate && Object.hasOwn(target, key))) continue;
    // Immer locks a collection by hiding the methods that change it.
    if (/^(Map|Set)(set|add|clear|delete)$/.test(tag + String(key))) continue;
    let descriptor = Object.getOwnPropertyDescriptor(source, key)!;
    if (isObserved && !("value" in descriptor)) {
      // MobX's accessors work on their own object alone. Those that it hides are the class's getters.
      if (!descriptor.enumerable) continue;
      const value = (source as Bag)[key as string];
      descriptor = { value, writable: true, enumerable: true, configurable: true };
    }
    if (fields && Object.hasOwn(fields, key)) {
      const value = fields[key as string]!((source as Bag)[key as string]);
      descriptor = { value, writable: true, enumerable: descriptor.enumerable, configurable: true };
    } else if (isListenerKey(source, key)) {
      if (key === "_events") descriptor.value = Object.create(null);
      else if (key === "_eventsCount") descriptor.value = 0;
      else if (isObserved || Object.hasOwn(target, key)) continue;
    } else if (tag === "Error" && key === "stack") {
      // Newer engines keep an error's stack behind an accessor that works on that error alone.
      (target as Bag).stack = (source as Bag).stack;
      continue;
    } else if ("value" in descriptor) {
      const isEntry = fields ?? (tag === "Array" && /^\d+$/.test(String(key)));
      const change = changes && Object.hasOwn(changes, key) ? changes[key as string] : undefined;
      descriptor.value =
        change === undefined
          ? copiedValue(target, key, descriptor.value, isEntry ? item : each)
          : change;
      if (isLocked) descriptor.writable = true;
    }
    if (isLocked && !(tag === "Array" && key === "length")) descriptor.configurable = true;
    Reflect.defineProperty(target, key, descriptor);
  }
}

/**
 * Completes a copy of an instance of a derived class, with the changes that are not `done`.
 * `canProbe` says that the class has no `#private` members, so that a subclass's can be looked for.
 */
export function copyRest<T extends object>(
  target: T,
  source: object,
  known: readonly string[],
  changes?: Bag,
  done: readonly string[] = [],
  each: Cloner<unknown> = keep,
  canProbe = false,
): T {
  const isLocking = lineage(source.constructor, target.constructor).some(mayLock);
  const remade = becomeSubclass(target, source, known, canProbe);
  copyProperties(target, source, [...known, ...remade], each, changes);
  applyChanges(target, changes, done);
  if (isLocking) lockLike(target, source);
  return target;
}

/** Assigns the changes that generated code has not: a subclass's fields, or what a setter takes. */
export function applyChanges(
  target: object,
  changes: Bag | undefined,
  done: readonly string[],
): void {
  for (const [key, value] of Object.entries(changes ?? {})) {
    const isSet = Object.hasOwn(target, key) && Object.is((target as Bag)[key], value);
    if (!isSet && !done.includes(key)) setOwn(target, key, value);
  }
}
