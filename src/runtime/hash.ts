import { ascend, descend, type Budget } from "./recursion-budget.ts";
import { hashString, mix } from "./mix.ts";
import {
  type Bag,
  elementsOf,
  hasMethod,
  isObject,
  isPlain,
  keysOf,
  primitiveOf,
  tagOf,
} from "./values.ts";

type Hasher<T> = (value: T) => number;

export { hashString, mix };

const float = /* @__PURE__ */ new Float64Array(1);
const floatWords = /* @__PURE__ */ (() => new Int32Array(float.buffer))();

export function hashNumber(value: number): number {
  // Hash must agree with equals, so -0 hashes as 0 and every NaN alike.
  if ((value | 0) === value) return value | 0;
  float[0] = value;
  return float[0] === float[0]
    ? mix(Math.imul(floatWords[0]!, 0x27d4eb2f), floatWords[1]!)
    : 0x7ff80000;
}

export function hashList<T>(list: ArrayLike<T>, item: Hasher<T>): number {
  let hash = list.length;
  for (let index = 0; index < list.length; index++) hash = mix(hash, item(list[index]!));
  return hash;
}

// The next three add their entries up, so that order plays no part.

export function hashSet<T>(set: Iterable<T>, item: Hasher<T>): number {
  let hash = 0;
  for (const element of set ?? []) hash = (hash + mix(1, item(element))) | 0;
  return hash;
}

export function hashMap<K, V>(map: Iterable<[K, V]>, value: Hasher<V>, key: Hasher<K>): number {
  return hashSet(map, (entry) => mix(mix(2, key(entry[0])), value(entry[1])));
}

export function hashRecord(
  record: object,
  value: Hasher<unknown>,
  known?: string[],
  underSymbol: Hasher<unknown> = hashValue,
): number {
  let hash = 0;
  for (const key of keysOf(record ?? {}, "")) {
    const element = (record as Bag)[key];
    // Functions are left out, as equality leaves out an instance's arrow functions.
    if (element === undefined || typeof element === "function" || known?.includes(key)) continue;
    const code = (typeof key === "string" ? value : underSymbol)(element);
    hash = (hash + mix(hashString(String(key)), code)) | 0;
  }
  return hash;
}

/** Hashes what a class's declaration does not list, such as the entries of the `Map` that it extends. */
export const hashRest = (instance: object, known: string[]): number =>
  mix(hashRecord(instance, hashValue, known), hashContents(instance, tagOf(instance)) ?? 0);

function hashContents(value: object, tag: string): number | undefined {
  if (tag === "Map") return hashMap(value as never, hashValue, hashValue);
  if (tag === "Set") return hashSet(value as never, hashValue);
  const primitive = primitiveOf(value, tag);
  return primitive === undefined ? undefined : hashValue(primitive);
}

const MAX_DEPTH = 200;
const MAX_STEPS = 1 << 20;
const SHALLOW_DEPTH = 2;

export const hashRoom: Budget = { levels: 0, steps: 0 };
let phase: "idle" | "whole" | "too big" | "top" = "idle";

/**
 * Slow path, once the budget is spent. `hash` is the calling code again. Equal values unfold to
 * the same tree even when their cycles differ in length, so only that tree may decide: if it is too
 * big, its top alone is hashed.
 */
export function hashGuarded<T>(value: T, hash: Hasher<T>): number {
  if (phase === "whole") {
    phase = "too big";
    hashRoom.steps = 0;
  }
  if (phase !== "idle") return 0;
  const pass = (next: typeof phase, levels: number, steps: number): number => {
    phase = next;
    hashRoom.levels = levels;
    hashRoom.steps = steps;
    return hash(value);
  };
  try {
    const code = pass("whole", MAX_DEPTH, MAX_STEPS);
    return (phase as string) === "whole" ? code : pass("top", SHALLOW_DEPTH, 2 ** 30 - 1);
  } finally {
    phase = "idle";
    hashRoom.steps = 0;
  }
}

/** Hashes a value whose type is known only now. */
export function hashValue(value: unknown): number {
  if (typeof value === "number") return hashNumber(value);
  if (typeof value === "string") return hashString(value);
  if (!isObject(value)) return typeof value === "function" ? 3 : hashString(String(value));
  if (!descend(hashRoom)) return hashGuarded(value, hashValue);
  try {
    return hashObject(value);
  } finally {
    ascend(hashRoom);
  }
}

function hashObject(value: object): number {
  const tag = tagOf(value);
  if (!ArrayBuffer.isView(value)) {
    if (hasMethod(value, "hashCode")) return hashValue(value.hashCode());
    // Nothing tells what its `equals` looks at, so only a constant is sure to agree with it.
    if (hasMethod(value, "equals")) return 5;
  }
  const elements = elementsOf(value, tag);
  if (elements) return hashList(elements, hashValue);
  if (tag === "Error") return hashValue((value as Error).message);
  return (
    hashContents(value, tag) ??
    (isPlain(value) ? hashRecord(value, hashValue) : hashRest(value, []))
  );
}
