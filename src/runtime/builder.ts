import { listed } from "./messages.ts";
import { type Bag, isObject, isPlain, setOwn, tagOf } from "./values.ts";

/** What `build` is until the required setters have been called. It cannot be called. */
export interface MissingFields<Names> {
  readonly missing: Names;
}

/** `Setters` has the arguments of each setter, and `Missing` the required ones yet to be called. */
export type Builder<Value, Setters extends Record<keyof Setters, unknown[]>, Missing = never> = {
  [Name in keyof Setters]: (
    ...args: Setters[Name]
  ) => Builder<Value, Setters, Exclude<Missing, Name>>;
} & { build: [Missing] extends [never] ? () => Value : MissingFields<Missing> };

export function checkRequired(type: string, names: string[], values: unknown[]): void {
  const missing = names.filter((_, index) => values[index] === undefined);
  if (missing.length > 0)
    throw new TypeError(
      `\`${type}\` cannot be built: ${listed(missing)} ${missing.length > 1 ? "are" : "is"} not set`,
    );
}

/** The class that an inherited `builder()` makes. A constructor's own parameters are unknown to it. */
export function builderClass(receiver: unknown, base: new () => object): unknown {
  if (typeof receiver !== "function" || !(receiver.prototype instanceof base)) return base;
  for (let type = receiver; type !== base; type = Object.getPrototypeOf(type) as typeof type) {
    if (type.length > 0)
      throw new TypeError(
        `\`${receiver.name}\` cannot be built by the \`Builder\` that it inherits; derive \`Builder\` on it too`,
      );
  }
  return receiver;
}

/** An object with methods or accessors is a service, which is meant to be shared. */
const isData = (value: object): boolean =>
  Object.values(Object.getOwnPropertyDescriptors(value)).every(
    (each) => each.enumerable && "value" in each && typeof each.value !== "function",
  );

function emptyCopy(value: object): object | undefined {
  if (Object.isFrozen(value)) return undefined;
  if (isPlain(value))
    return isData(value) && Object.getOwnPropertySymbols(value).length === 0
      ? (Object.create(Object.getPrototypeOf(value) as object | null) as object)
      : undefined;
  const tag = tagOf(value);
  if (value.constructor?.name !== tag) return undefined;
  if (tag === "Date") return new Date(value as Date);
  return tag === "Array" ? [] : tag === "Map" ? new Map() : tag === "Set" ? new Set() : undefined;
}

/** A deep copy of arrays, maps, sets, dates and plain objects. What is frozen, and all else, is kept. */
export function copyData<T>(root: T): T {
  if (!isObject(root)) return root;
  const copies = new Map<object, object>();
  const copyOf = (value: unknown): unknown => {
    if (!isObject(value)) return value;
    const copy = copies.get(value) ?? emptyCopy(value);
    if (copy) copies.set(value, copy);
    return copy ?? value;
  };
  const result = copyOf(root) as T;
  // The map is its own queue, so depth costs no stack.
  for (const [source, copy] of copies) {
    if (Array.isArray(copy)) for (const item of source as unknown[]) copy.push(copyOf(item));
    // Members and keys are looked up by identity, so their copies could not be found.
    else if (copy instanceof Set) for (const item of source as Set<unknown>) copy.add(item);
    else if (copy instanceof Map)
      for (const [key, item] of source as Map<unknown, unknown>) copy.set(key, copyOf(item));
    else for (const key of Object.keys(source)) setOwn(copy, key, copyOf((source as Bag)[key]));
  }
  return result;
}
