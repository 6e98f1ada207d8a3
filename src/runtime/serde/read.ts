// What generated readers call for objects, and for the parts that their types leave open.
import { type Bag, getOwn, isObject, isPlain, setOwn } from "../values.ts";
import { DeserializeError, MAX_DEPTH } from "./errors.ts";
import {
  attempt,
  expected,
  FAIL,
  fail,
  failedAt,
  type Group,
  type Reader,
  refuse,
  tooDeep,
} from "./failure.ts";
import type { DeserializeResult, StandardSchema } from "./types.ts";

export const isRecord = (json: unknown): json is Bag =>
  typeof json === "object" && json !== null && !Array.isArray(json);

/** For objects whose keys are data. A `Map` has no keys, and must not pass for an empty one. */
export const isDictionary = (json: unknown): json is Bag => isObject(json) && isPlain(json);

export function tryReading<T>(read: () => T): DeserializeResult<T> {
  try {
    return { ok: true, value: read() };
  } catch (error) {
    if (error instanceof DeserializeError) return { ok: false, error };
    throw error;
  }
}

export const standardSchema = <T>(type: {
  tryFromJSON(json: unknown): DeserializeResult<T>;
}): StandardSchema<T> => ({
  version: 1,
  vendor: "derive.macro",
  validate(json) {
    const result = type.tryFromJSON(json);
    return result.ok ? { value: result.value } : { issues: result.error.issues };
  },
});

/** Which of a field's name and aliases the input uses. */
export const keyAmong = (json: Bag, names: string[]): string =>
  names.find((name) => getOwn(json, name) !== undefined) ?? names[0]!;

export function checkAliases(
  issues: Group | undefined,
  json: Bag,
  names: string[],
): Group | undefined {
  const [first, second] = names.filter((name) => getOwn(json, name) !== undefined);
  if (second === undefined) return issues;
  refuse(`duplicate field, also given as \`${first}\``);
  return failedAt(issues, second);
}

export function denyUnknown(
  issues: Group | undefined,
  json: Bag,
  known: string[],
): Group | undefined {
  for (const key in json) {
    if (known.includes(key) || json[key] === undefined) continue;
    refuse(`unknown field, expected ${known.map((name) => `\`${name}\``).join(", ") || "none"}`);
    issues = failedAt(issues, key);
  }
  return issues;
}

export function withoutKeys(source: Bag, keys: string[]): Bag {
  const rest = {};
  for (const key of Object.keys(source)) if (!keys.includes(key)) setOwn(rest, key, source[key]);
  return rest;
}

export const onlyKeys = (source: Bag, keys: string[]): Bag =>
  Object.fromEntries(
    keys.filter((key) => getOwn(source, key) !== undefined).map((key) => [key, source[key]]),
  );

export const hasAny = (json: Bag, keys: string[]): boolean =>
  keys.some((key) => getOwn(json, key) !== undefined);

export function onlyKey(json: unknown): string | undefined {
  const keys = isRecord(json) ? Object.keys(json) : [];
  return keys.length === 1 ? keys[0] : undefined;
}

export const refuseVariant = (known: string, json: unknown): typeof FAIL =>
  json == null || typeof json === "object"
    ? expected(known, json)
    : refuse(`unknown variant, expected ${known}`);

/** The number that an object's key spells, or else the key, which a reader of numbers will refuse. */
export const numberKey = (key: string): number | string => (`${+key}` === key ? +key : key);

/** Reads an object into a map whose keys may be strings or numbers, as only their reader knows. */
export function readOpenMap(
  json: Bag,
  depth: number,
  map: Map<unknown, unknown>,
  readKey: Reader,
  readItem: Reader,
): unknown {
  let issues: Group | undefined;
  for (const name of Object.keys(json)) {
    let key = readKey(name, depth + 1);
    if (key === FAIL) key = readKey(numberKey(name), depth + 1);
    const item = key === FAIL ? FAIL : readItem(json[name], depth + 1);
    if (item === FAIL) issues = failedAt(issues, name);
    else map.set(key, item);
  }
  return issues ? fail(issues) : map;
}

/** Copies any JSON, so that the result shares nothing with the input. */
export function readJson(json: unknown, depth: number): unknown {
  if (
    json == null ||
    typeof json === "string" ||
    typeof json === "boolean" ||
    Number.isFinite(json)
  )
    return json;
  const isList = Array.isArray(json);
  if (!isList && !isDictionary(json)) return expected("plain JSON", json);
  if (depth > MAX_DEPTH) tooDeep();
  const copy = isList ? [] : {};
  let issues: Group | undefined;
  for (const key of isList ? json.keys() : Object.keys(json)) {
    const value = readJson((json as Bag)[key], depth + 1);
    if (value === FAIL) issues = failedAt(issues, key);
    else setOwn(copy, key as string, value);
  }
  return issues ? fail(issues) : copy;
}

/** The user's function gets a copy, so that it can neither change the input nor keep a part of it. */
export function readWith(
  convert: (json: unknown) => unknown,
  json: unknown,
  depth: number,
): unknown {
  const copy = json === undefined ? expected("a value", json) : readJson(json, depth);
  return copy === FAIL ? FAIL : attempt(convert, copy);
}
