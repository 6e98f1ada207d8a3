// Values and readers that are known only at run time.
import { type Bag, hasMethod, isObject, isTransparent, setOwn, tagOf } from "../values.ts";
import { readDate, writeDate } from "./date.ts";
import { attempt, expected, type Reader } from "./failure.ts";
import { readBigInt } from "./integers.ts";
import { readNumber, writeBytes, writeTypedArray } from "./scalars.ts";
import {
  addEntry,
  enter,
  isStringOrNumber,
  type Key,
  leave,
  unfit,
  unwritable,
  within,
  writeNumber,
} from "./write.ts";

function writeContents(value: object, tag: string, depth: number): unknown {
  const json: Bag = {};
  const write = (item: unknown, key: Key): unknown => writeValue(item, key, depth + 1);
  if (tag === "Map" && [...(value as Map<unknown, unknown>).keys()].every(isStringOrNumber)) {
    for (const [key, item] of value as Map<string, unknown>)
      addEntry(json, `${key}`, write(item, key) ?? null);
    return json;
  }
  if (/^(Array|Set|Map)$/.test(tag))
    return Array.from(value as unknown[], (item, index) => write(item, index) ?? null);
  if (tag !== "Error" && !isTransparent(value, tag)) {
    throw unwritable(
      `an instance of ${value.constructor.name} has no JSON form; give it a \`toJSON\``,
    );
  }
  for (const key of tag === "Error" ? errorKeys(value) : Object.keys(value)) {
    const item = (value as Bag)[key];
    if (item !== undefined) setOwn(json, key, write(item, key));
  }
  return json;
}

/** The stack is left out, since it shows the program's files. */
const errorKeys = (error: object): string[] =>
  [...new Set(["name", "message", "cause", "errors", ...Object.keys(error)])].filter(
    (key) => key !== "stack",
  );

function writeObject(value: object, key: Key, depth: number, tag: string): unknown {
  try {
    enter(value, depth);
    try {
      return writeContents(value, tag, depth);
    } finally {
      leave();
    }
  } catch (error) {
    throw within(error, key);
  }
}

/** Writes a value by what it is, with the wire forms that the same types have when declared. */
export function writeValue(value: unknown, key?: Key, depth = 1): unknown {
  if (typeof value === "number") return writeNumber(value, key);
  if (typeof value === "bigint") return `${value}`;
  if (typeof value === "function" || typeof value === "symbol")
    throw unwritable(`a ${typeof value} has no JSON form`, key);
  if (!isObject(value)) return value;
  const tag = tagOf(value);
  if (tag === "Date" && !Object.keys(value).length) return writeDate(value as never, key);
  if (/^(URL|URLSearchParams|RegExp)$/.test(tag)) return `${value as unknown as URL}`;
  if (/^(Uint8Array|ArrayBuffer|DataView)$/.test(tag)) return writeBytes(value as never, key);
  if (ArrayBuffer.isView(value)) return writeTypedArray(value as never, key, tag);
  if (!hasMethod(value, "toJSON")) return writeObject(value, key, depth, tag);
  try {
    return value.toJSON(undefined, undefined, depth);
  } catch (error) {
    throw within(error, key);
  }
}

/** An error's own `toJSON` is passed over, as some libraries put the stack in it. */
export function writeError(value: unknown, key: Key, depth: number): unknown {
  if (!(value instanceof Error) && tagOf(value as object) !== "Error")
    throw unfit("Error", value, key);
  return writeObject(value as object, key, depth, "Error");
}

/** Writes what a function of the user's makes of a value. */
export function writeWith(
  convert: (value: unknown) => unknown,
  value: unknown,
  key: Key,
  depth?: number,
): unknown {
  try {
    return writeValue(convert(value), undefined, depth);
  } catch (error) {
    throw within(error, key);
  }
}

/** The reader for a type argument, from what was passed for it. `owner` is for the error. */
export function readerFor(given: unknown, owner: string, parameter: string): Reader {
  // Called as functions, these five would coerce.
  if (given === Number) return readNumber;
  if (given === Date) return readDate;
  if (given === BigInt) return readBigInt;
  if (given === String || given === Boolean) {
    const kind = given === String ? "string" : "boolean";
    return (json) => (typeof json === kind ? json : expected(kind, json));
  }
  if (given && hasMethod(given, "fromJSON"))
    return (json) => attempt((value) => given.fromJSON(value), json);
  const isClass = typeof given === "function" && /^class\b/.test(`${given}`);
  if (typeof given === "function" && !isClass)
    return (json) => attempt(given as (value: unknown) => unknown, json);
  throw new TypeError(
    `\`${owner}\` needs a reader for \`${parameter}\`: after the input, pass a type that derives \`Deserialize\`, or a function`,
  );
}
