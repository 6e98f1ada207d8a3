// A writer gets a value and its key, and throws with that key. Each writer above adds its own.
import { pushAncestor } from "../ancestors.ts";
import { type Bag, isObject, setOwn } from "../values.ts";
import {
  describeIssue,
  MAX_DEPTH,
  messageOf,
  mismatch,
  SerializeError,
  TOO_DEEP,
} from "./errors.ts";

export type Key = string | number | undefined;
export type Writer = (value: unknown, key: Key, depth: number) => unknown;

export const unwritable = (reason: string, key?: Key): SerializeError =>
  new SerializeError(reason, key === undefined ? [] : [key]);

export function unfit(expected: string, value: unknown, key?: Key): SerializeError {
  // As for the relation of an entity that was not loaded.
  const isUnset =
    value === undefined && /^(array|object|Set|Map|an instance of .*)$/.test(expected);
  const remedy = "; load or set it first, or make the field optional";
  return unwritable(mismatch(expected, value) + (isUnset ? remedy : ""), key);
}

/** The error of a part, as seen from what holds it at `key`. */
export function within(thrown: unknown, key: Key): SerializeError {
  const error =
    thrown instanceof SerializeError
      ? thrown
      : new SerializeError(messageOf(thrown), [], { cause: thrown });
  if (key === undefined) return error;
  const before = error.message;
  error.path.unshift(key);
  error.message = describeIssue({ path: error.path, message: error.reason });
  error.stack = error.stack?.replace(before, () => error.message);
  return error;
}

export function writeString(value: string, key: Key): string {
  if (typeof value !== "string") throw unfit("string", value, key);
  return value;
}

export function writeNumber(value: number, key: Key): number {
  if (!Number.isFinite(value))
    throw typeof value === "number"
      ? unwritable(`${value} has no JSON form`, key)
      : unfit("number", value, key);
  return value;
}

export function writeBoolean(value: boolean, key: Key): boolean {
  if (typeof value !== "boolean") throw unfit("boolean", value, key);
  return value;
}

const ancestors: object[] = [];

/** Refuses what is too deep to be read back. `depth` counts levels of JSON, as the readers do. */
export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) throw unwritable(`the value is ${TOO_DEEP}`);
}

/** Starts on an object that may be part of a cycle. Call `leave` afterwards, whatever happens. */
export function enter(value: object, depth = 1): void {
  checkDepth(depth);
  const refusal = pushAncestor(ancestors, value, MAX_DEPTH);
  if (refusal === "cycle") throw unwritable("a cycle has no JSON form");
  if (refusal) checkDepth(Infinity);
}

export function leave(): void {
  ancestors.pop();
}

/** Adds an entry whose key is data, and must not take the place of a field. */
export function addEntry(json: Bag, key: string, value: unknown, reserved?: string[]): void {
  if (reserved?.includes(key) || Object.hasOwn(json, key))
    throw unwritable("two values have this key", key);
  setOwn(json, key, value);
}

export const isStringOrNumber = (key: unknown): boolean =>
  typeof key === "string" || typeof key === "number";

/** Among other keys, an external variant with no fields stands as a key too. */
export const asEntry = (variant: Bag | string): Bag =>
  typeof variant === "string" ? { [variant]: null } : variant;

export function addFlattened(json: Bag, part: Bag, reserved?: string[]): void {
  if (!isObject(part) || Array.isArray(part)) throw unfit("an object to flatten", part);
  for (const key of Object.keys(part)) addEntry(json, key, part[key], reserved);
}
