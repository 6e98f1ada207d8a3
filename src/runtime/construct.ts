import { type Bag, setOwn, tagOf } from "./values.ts";

type Constructor<T = object> = new (...args: unknown[]) => T;

/** While `active`, the constructors and initialisers of derived classes leave out their effects. */
export const blank = { active: false };

/** An object with no properties that has `prototype` and the internal slots that go with it. */
export function emptyInstance(prototype: object): object {
  const builtins = [Error, Map, Set, Array, Date, globalThis.EventTarget] as Constructor[];
  const Builtin = builtins.find((type) => type && prototype instanceof type);
  if (!Builtin) return Object.create(prototype) as object;
  const instance = Builtin === Error ? new Error("") : new Builtin();
  return Object.setPrototypeOf(instance, prototype) as object;
}

/**
 * Runs `create` with a superclass of `type` unhooked, so that `super()` has no effects.
 * It is slow, and the only way to get `#private` fields under a superclass that we cannot edit.
 */
export function withoutSuper<T>(type: object, levelsUp: number, create: () => T): T {
  if (levelsUp > 0)
    return withoutSuper(Object.getPrototypeOf(type) as object, levelsUp - 1, create);
  const parent = Object.getPrototypeOf(type) as object;
  Object.setPrototypeOf(type, function (this: object) {
    return emptyInstance(Object.getPrototypeOf(this) as object);
  });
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
  const isSubclass =
    typeof receiver === "function" && receiver.prototype instanceof value.constructor;
  if (!isSubclass) return value;
  if (!constructible || receiver.length > 0) {
    throw new TypeError(
      `\`${receiver.name}\` cannot be built by the \`${derive}\` that it inherits; derive \`${derive}\` on it too`,
    );
  }
  const instance = new (receiver as Constructor<T>)();
  if (tagOf(value) === "Error") (instance as Bag).message = (value as Bag).message;
  return Object.assign(instance, value);
}

/** Assigns the changes that generated code has not: a subclass's fields, or what a setter takes. */
export function applyChanges(target: object, changes: Bag | undefined, done: string[]): void {
  for (const key of Object.keys(changes ?? {}))
    if (!done.includes(key)) setOwn(target, key, changes![key]);
}

/** Assigns the changes that are not `undefined`. */
export function withChanges<T extends object>(target: T, changes: Bag | undefined): T {
  for (const key of Object.keys(changes ?? {}))
    if (changes![key] !== undefined) setOwn(target, key, changes![key]);
  return target;
}

/** Puts a companion's members on an enum without making them keys of it. */
export function defineStatics(target: object, members: object): void {
  for (const key of Reflect.ownKeys(members)) {
    const descriptor = Object.getOwnPropertyDescriptor(members, key);
    Object.defineProperty(target, key, { ...descriptor, enumerable: false });
  }
}

/** For files that shadow both a global and `globalThis`. */
export const globalObject = globalThis;
