import { lineage } from "./classes.ts";
import { type Bag, setOwn, tagOf } from "./values.ts";

type Constructor<T = object> = new (...args: unknown[]) => T;

/** An object with no properties that has `prototype` and the internal slots that go with it. */
export function emptyInstance(prototype: object): object {
  const builtins = [Error, Map, Set, Array, Date, globalThis.EventTarget] as Constructor[];
  const Builtin = builtins.find((type) => type && prototype instanceof type);
  if (!Builtin) return Object.create(prototype) as object;
  const instance = Builtin === Error ? new Error("") : new Builtin();
  return Object.setPrototypeOf(instance, prototype) as object;
}

/**
 * An instance of `type` with only what the superclass above its own `levelsUp` ancestors gives it.
 * That superclass is run if it `takesNoArguments`, or if no constructor from there up declares any.
 */
export function superInstance(
  type: Constructor,
  levelsUp: number,
  takesNoArguments: boolean,
): object {
  const above = lineage(type).slice(levelsUp + 1);
  return above[0] &&
    (takesNoArguments || above.every((each) => each.length === 0 || each === Object))
    ? (Reflect.construct(above[0], [], type) as object)
    : emptyInstance(type.prototype as object);
}

/**
 * Runs `create` with a superclass of `type` unhooked, so that `super()` only gives `base`.
 * It is slow, and the only way to get `#private` fields under a superclass that we cannot edit.
 */
export function withoutSuper<T>(type: object, levelsUp: number, base: object, create: () => T): T {
  const parent = Object.getPrototypeOf(type) as object;
  if (levelsUp > 0) return withoutSuper(parent, levelsUp - 1, base, create);
  function standIn(): object {
    return base;
  }
  // Initialisers may read inherited statics.
  Object.setPrototypeOf(type, Object.setPrototypeOf(standIn, parent) as object);
  try {
    return create();
  } finally {
    Object.setPrototypeOf(type, parent);
  }
}

/**
 * Turns what an inherited static such as `default()` made into an instance of the subclass that it
 * was called on. Only the subclass's constructor knows its fields, so it must be safe to run.
 */
export function asSubclass<T extends object>(
  receiver: unknown,
  value: T,
  derive: string,
  constructible: boolean,
): T {
  const instance = subclassInstance(receiver, value, derive, constructible);
  if (instance === value) return value;
  if (tagOf(value) === "Error") (instance as Bag).message = (value as Bag).message;
  return Object.assign(instance, value);
}

/** The same for `default()`, where the subclass's own initialisers come before those it inherits. */
export function defaultOfSubclass<T extends object>(
  receiver: unknown,
  value: T,
  constructible: boolean,
  changes: Bag | undefined,
): T {
  const instance = subclassInstance(receiver, value, "Default", constructible);
  if (instance === value) return value;
  for (const [key, inherited] of Object.entries(value))
    if ((instance as Bag)[key] === undefined) setOwn(instance, key, inherited);
  return withChanges(instance, changes);
}

function subclassInstance<T extends object>(
  receiver: unknown,
  value: T,
  derive: string,
  constructible: boolean,
): T {
  const isSubclass =
    typeof receiver === "function" && receiver.prototype instanceof value.constructor;
  if (!isSubclass) return value;
  if (constructible && receiver.length === 0) return new (receiver as Constructor<T>)();
  throw new TypeError(
    `\`${receiver.name}\` cannot be built by the \`${derive}\` that it inherits; derive \`${derive}\` on it too`,
  );
}

/** Assigns the changes that are not `undefined`. */
export function withChanges<T extends object>(target: T, changes: Bag | undefined): T {
  for (const key of Object.keys(changes ?? {}))
    if (changes![key] !== undefined) setOwn(target, key, changes![key]);
  return target;
}

/** Puts a companion's members on an enum without making them keys of it. */
export function defineStatics<T extends object>(target: T, members: object): T {
  for (const key of Reflect.ownKeys(members)) {
    const descriptor = Object.getOwnPropertyDescriptor(members, key);
    Object.defineProperty(target, key, { ...descriptor, enumerable: false });
  }
  return target;
}

/** For files that shadow both a global and `globalThis`. */
export const globalObject = globalThis;

/** Copies a field that only a type declares, unless it is a getter, or absent and stays so. */
export function copyAmbient(target: object, source: object, key: string, value: unknown): void {
  const isOwn = Object.prototype.hasOwnProperty.call(source, key);
  if (isOwn || (value !== undefined && !(key in target))) setOwn(target, key, value);
}

/** V8 gives an object a fixed layout once it has been searched as a prototype. */
export function withFastProperties<T extends object>(object: T): T {
  // Bundlers drop a loop that does nothing, and keep one that returns.
  for (const key in Object.create(object)) if (key) return object;
  return object;
}
