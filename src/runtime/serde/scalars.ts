// Built-in types that travel as strings.
import { bytesOf, tagOf } from "../values.ts";
import { expected, FAIL, fail, failedAt, type Group, type Reader, refuse } from "./failure.ts";
import { type Key, unfit, within, writeNumber } from "./write.ts";

export function readBigInt(json: unknown): bigint | typeof FAIL {
  if (typeof json === "string")
    return /^-?\d+$/.test(json)
      ? BigInt(json)
      : refuse("expected a decimal integer, found other text");
  if (Number.isSafeInteger(json)) return BigInt(json as number);
  if (Number.isInteger(json))
    return refuse("the integer is too large to be exact as a JSON number; write it as a string");
  return expected("integer or decimal string", json);
}

export function writeBigInt(value: bigint, key: Key): string {
  if (typeof value !== "bigint") throw unfit("bigint", value, key);
  return `${value}`;
}

function readText<T>(json: unknown, what: string, parse: (text: string) => T): T | typeof FAIL {
  if (typeof json !== "string") return expected(what, json);
  try {
    return parse(json);
  } catch {
    // The engine's own message would quote the text.
    return refuse(`expected ${what}, found other text`);
  }
}

export const readUrl = (json: unknown): URL | typeof FAIL =>
  readText(json, "absolute URL", (text) => new URL(text));

export const readSearchParams = (json: unknown): URLSearchParams | typeof FAIL =>
  readText(json, "query string", (text) => new URLSearchParams(text));

/** `/source/flags`, or a bare source. */
export const readRegExp = (json: unknown): RegExp | typeof FAIL =>
  readText(json, "regular expression", (text) => {
    const [, source = text, flags] = /^\/(.+)\/([dgimsuvy]*)$/s.exec(text) ?? [];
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
  if (!Array.isArray(json)) return expected("array", json);
  const array = new Type(json.length);
  const isFloat = tagOf(array).startsWith("Float");
  let issues: Group | undefined;
  for (let index = 0; index < json.length; index++) {
    const value = item(json[index], 0);
    if (value !== FAIL) {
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

export function readBytes(json: unknown): Uint8Array | typeof FAIL {
  if (Array.isArray(json)) return readTypedArray(json, Uint8Array, readNumber);
  return readText(json, "base64 or an array of bytes", (text) => {
    // `atob` would pass over white space.
    if (/\s/.test(text)) throw new SyntaxError();
    const binary = atob(text);
    const bytes = new Uint8Array(binary.length);
    for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
    return bytes;
  });
}

/** Bytes as another type that holds them. */
export function readBytesAs<T>(
  json: unknown,
  wrap: (buffer: ArrayBufferLike) => T,
): T | typeof FAIL {
  const bytes = readBytes(json);
  return bytes === FAIL ? FAIL : wrap(bytes.buffer);
}

export function writeBytes(value: ArrayBufferView | ArrayBuffer, key: Key): string {
  if (!/^(Uint8Array|ArrayBuffer|DataView)$/.test(tagOf(value))) throw unfit("bytes", value, key);
  const bytes = bytesOf(value);
  let binary = "";
  // In pieces, since a call takes only so many arguments.
  for (let start = 0; start < bytes.length; start += 8192)
    binary += String.fromCharCode(...bytes.subarray(start, start + 8192));
  return btoa(binary);
}
