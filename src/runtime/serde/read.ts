// What generated readers call for objects, and for the parts that their types leave open.
import { type Bag, getOwn, isObject, isPlain, setOwn, tagOf } from "../values.ts";
import { MAX_DEPTH, messageOf } from "./errors.ts";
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

export const isRecord = (json: unknown): json is Bag =>
  typeof json === "object" && json !== null && !Array.isArray(json);

/** Whether an object's keys hold its data. A promise, a `Map` or a `FormData` would pass for empty. */
export const hasKeys = (json: unknown): json is Bag =>
  isRecord(json) &&
  (tagOf(json) === "Object"
    ? typeof json.then !== "function"
    : !(Symbol.iterator in json) && (json instanceof Error || Object.keys(json).length > 0));

/** For objects whose keys are data. A `Map` has no keys, and must not pass for an empty one. */
export const isDictionary = (json: unknown): json is Bag => isObject(json) && isPlain(json);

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
  refuse(`duplicate field, also given as \`${first}\``, "unknownKey", { duplicateOf: first });
  return failedAt(issues, second);
}

export function denyUnknown(
  issues: Group | undefined,
  json: Bag,
  known: string[],
): Group | undefined {
  for (const key in json) {
    if (known.includes(key) || json[key] === undefined) continue;
    const names = known.map((name) => `\`${name}\``).join(", ") || "none";
    refuse(`unknown field, expected ${names}`, "unknownKey", { known: [...known] });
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
    : refuse(`unknown variant, expected ${known}`, "tag", { expected: known });

/** The number that an object's key spells, or else the key, which a reader of numbers will refuse. */
export const numberKey = (key: string): number | string => (`${+key}` === key ? +key : key);

/** A value such as a `Date` or a `bigint`, which is no JSON, and which some readers take as it is. */
export const isNative = (json: unknown): boolean =>
  typeof json === "bigint" || (isRecord(json) && !hasKeys(json));

/** The items of a `Set` or `Map` that is one already, for a reader of arrays. */
export const itemsOf = (json: unknown, tag: "Set" | "Map"): unknown =>
  !Array.isArray(json) && tagOf(json as object) === tag ? [...(json as Set<unknown>)] : json;

export const listOrEmpty = (json: unknown): unknown =>
  isDictionary(json) && Object.keys(json).length === 0 ? [] : json;

/** Reads an object or a `Map` into a map, whose keys may be strings or numbers as only their reader knows. */
export function readOpenMap(
  json: unknown,
  depth: number,
  map: Map<unknown, unknown>,
  readKey: Reader,
  readItem: Reader,
): unknown {
  let issues: Group | undefined;
  if (tagOf(json as object) !== "Map" && !isDictionary(json)) return expected("object", json);
  const entries = isDictionary(json) ? Object.entries(json) : [...(json as Map<unknown, unknown>)];
  for (const [index, [name, written]] of entries.entries()) {
    const isText = typeof name === "string";
    let key = readKey(name, depth + 1);
    if (key === FAIL && isText) key = readKey(numberKey(name), depth + 1);
    const item = key === FAIL ? FAIL : readItem(written, depth + 1);
    if (item === FAIL) issues = failedAt(issues, isText || typeof name === "number" ? name : index);
    else map.set(key, item);
  }
  return issues ? fail(issues) : map;
}

export const refuseOther = (json: unknown): unknown => expected("plain JSON", json);

/** Copies any JSON, so that the result shares nothing with the input. */
export const readJson = (json: unknown, depth: number): unknown =>
  copyJson(json, depth, refuseOther);

/** `other` gives what stands for a part that is no JSON. */
export function copyJson(json: unknown, depth: number, other: (json: unknown) => unknown): unknown {
  if (
    json == null ||
    typeof json === "string" ||
    typeof json === "boolean" ||
    Number.isFinite(json)
  )
    return json;
  const isList = Array.isArray(json);
  if (!isList && !isDictionary(json)) return other(json);
  if (depth > MAX_DEPTH) tooDeep();
  const copy = isList ? [] : {};
  let issues: Group | undefined;
  for (const key of isList ? json.keys() : Object.keys(json)) {
    const value = copyJson((json as Bag)[key], depth + 1, other);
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

/** Reads a value class by its static `from`. A library's message is dropped if it quotes the input. */
export function readFrom(
  type: { from(json: unknown): unknown },
  name: string,
  json: unknown,
  depth: number,
): unknown {
  if (json == null) return expected(name, json);
  const convert = (copy: unknown): unknown => {
    try {
      return type.from(copy);
    } catch (error) {
      throw messageOf(error).includes(`${copy}`) ? new Error(`expected a valid ${name}`) : error;
    }
  };
  const isOne = typeof type === "function" && json instanceof type;
  return readWith(convert, isOne ? (json as { toJSON(): unknown }).toJSON() : json, depth);
}

interface Applied {
  next?: WeakMap<object, Applied>;
  reader?: Reader;
}

const applied: Applied = {};

/** One reader for each generic reader and its arguments, since a union remembers results by reader. */
export function withReaders(
  read: (json: unknown, depth: number, ...readers: Reader[]) => unknown,
  ...readers: Reader[]
): Reader {
  let entry = applied;
  for (const each of [read, ...readers]) {
    const next = (entry.next ??= new WeakMap());
    if (!next.has(each)) next.set(each, {});
    entry = next.get(each)!;
  }
  return (entry.reader ??= (json, depth) => read(json, depth, ...readers));
}
