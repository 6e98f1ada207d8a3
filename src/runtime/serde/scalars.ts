// Built-in types that travel as strings.
import { bytesOf, tagOf } from "../values.ts";
import { fromBase64, toBase64 } from "./base64.ts";
import {
  expected,
  FAIL,
  fail,
  failed,
  failedAt,
  type Group,
  type Reader,
  refuse,
} from "./failure.ts";
import { type Key, unfit, within, writeNumber } from "./write.ts";

export function writeBigInt(value: bigint, key: Key): string {
  if (typeof value !== "bigint") throw unfit("bigint", value, key);
  return `${value}`;
}

/** A value whose class is `tag` is one already, and is copied by way of its text. */
function readText<T>(
  json: unknown,
  what: string,
  tag: string,
  parse: (text: string) => T,
): T | typeof FAIL {
  if (typeof json !== "string" && tagOf(json as object) !== tag) return expected(what, json);
  try {
    return parse(`${json}`);
  } catch {
    // The engine's own message would quote the text.
    return refuse(`expected ${what}, found other text`);
  }
}

export const readUrl = (json: unknown): URL | typeof FAIL =>
  readText(json, "absolute URL", "URL", (text) => new URL(text));

export const readSearchParams = (json: unknown): URLSearchParams | typeof FAIL =>
  readText(json, "query string", "URLSearchParams", (text) => new URLSearchParams(text));

/** `/source/flags`, or a bare source. */
export const readRegExp = (json: unknown): RegExp | typeof FAIL =>
  readText(json, "regular expression", "RegExp", (text) => {
    const [, source = text, flags] = /^\/([^]+)\/([dgimsuvy]*)$/.exec(text) ?? [];
    return new RegExp(source, flags);
  });

export function writeAsText(value: object, key: Key, tag: string): string {
  if (tagOf(value) !== tag) throw unfit(tag, value, key);
  return `${value as URL}`;
}

type NumberArray = { length: number; [index: number]: number | bigint };

/** Refuses an integer that the array would wrap around. Floats are rounded, as assigning one does. */
export function readTypedArray<T extends NumberArray>(
  json: unknown,
  Type: new (length: number) => T,
  item: Reader<number | bigint>,
): T | typeof FAIL {
  if (json instanceof Type) return readTypedArray(Array.from(json), Type, item);
  if (!Array.isArray(json)) return expected("array", json);
  const array = new Type(json.length);
  const isFloat = tagOf(array).startsWith("Float");
  let issues: Group | undefined;
  for (let index = 0; index < json.length; index++) {
    const value = item(json[index], 0);
    if (!failed(value)) {
      array[index] = value;
      if (isFloat ? Number.isFinite(array[index]) : array[index] === value) continue;
      refuse(`the number is out of range for ${tagOf(array)}`);
    }
    issues = failedAt(issues, index);
  }
  return issues ? fail(issues) : array;
}

export function writeTypedArray(value: NumberArray, key: Key, tag: string): (number | string)[] {
  if (tagOf(value) !== tag) throw unfit(tag, value, key);
  try {
    return Array.from(value, (item, index) =>
      typeof item === "bigint" ? `${item}` : writeNumber(item, index),
    );
  } catch (error) {
    throw within(error, key);
  }
}

export const readNumber = (json: unknown): number | typeof FAIL =>
  Number.isFinite(json) ? (json as number) : expected("number", json);

export const isFile = (value: unknown): value is { size: number; name?: string } =>
  /^(File|Blob)$/.test(tagOf(value as object));

/** A file cannot change, so it needs no copy. */
export const readFile = (json: unknown): unknown =>
  isFile(json) ? json : expected("a file", json);

const BYTES = "base64 or an array of bytes";

const isBytes = (value: unknown): value is ArrayBuffer =>
  /^(Uint8Array|ArrayBuffer|DataView)$/.test(tagOf(value as object));

export function readBytes(json: unknown): Uint8Array | typeof FAIL {
  if (Array.isArray(json)) return readTypedArray(json, Uint8Array, readNumber);
  if (isBytes(json)) return Uint8Array.from(bytesOf(json));
  if (typeof json !== "string") return expected(BYTES, json);
  return fromBase64(json) ?? refuse(`expected ${BYTES}, found other text`);
}

/** Bytes as another type that holds them. */
export function readBytesAs<T>(
  json: unknown,
  wrap: (buffer: ArrayBufferLike) => T,
): T | typeof FAIL {
  const bytes = readBytes(json);
  return failed(bytes) ? FAIL : wrap(bytes.buffer);
}

export function writeBytes(value: ArrayBufferView | ArrayBuffer, key: Key): string {
  if (!isBytes(value)) throw unfit("bytes", value, key);
  return toBase64(bytesOf(value));
}
