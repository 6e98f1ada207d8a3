// What the members of `Deserialize` call, around a type's own reader.
import { DeserializeError } from "./errors.ts";
import {
  accepted,
  FAIL,
  failed,
  type Failure,
  failWith,
  isRefusal,
  issuesOf,
  type Reader,
  takeFailure,
} from "./failure.ts";
import { parseText, type Text, textOf } from "./text.ts";
import type { DeserializeResult, StandardSchema } from "./types.ts";

interface Readable<T> {
  "~read"(json: unknown, depth: number, ...readers: Reader[]): T | typeof FAIL;
  fromJSON(json: unknown, ...readers: unknown[]): T;
}

/** `receiver` is what the static was called on. Only `fromJSON` knows how to build a subclass. */
function readAs<T>(
  type: Readable<T>,
  receiver: unknown,
  json: unknown,
  readers: Reader[] | undefined,
): T | typeof FAIL {
  try {
    if (receiver === type)
      return readers ? type["~read"](json, 1, ...readers) : type["~read"](json, 1);
    const given = readers?.map((read) => (item: unknown) => accepted(read(item, 1))) ?? [];
    return type.fromJSON.call(receiver, json, ...given);
  } catch (error) {
    if (isRefusal(error)) return failWith(error);
    throw error;
  }
}

/** An `Error` takes far longer to make than the input took to read, so it waits to be asked for. */
function refusal(failure: Failure): DeserializeResult<never> {
  let error: DeserializeError | undefined;
  return {
    ok: false,
    get error() {
      return (error ??= new DeserializeError(issuesOf(failure)));
    },
    set error(replacement) {
      error = replacement;
    },
  };
}

export function tryRead<T>(
  type: Readable<T>,
  json: unknown,
  receiver: unknown = type,
  readers?: Reader[],
): DeserializeResult<T> {
  const value = readAs(type, receiver, json, readers);
  return failed(value) ? refusal(takeFailure()) : { ok: true, value };
}

export const standardOf = <T>(
  type: Readable<T>,
  receiver: unknown = type,
  readers?: Reader[],
): StandardSchema<T> => ({
  version: 1,
  vendor: "derive.macro",
  validate(json) {
    const outer = FAIL.takesInstances;
    FAIL.takesInstances = true;
    try {
      const value = readAs(type, receiver, json, readers);
      return failed(value) ? { issues: issuesOf(takeFailure()) } : { value };
    } finally {
      FAIL.takesInstances = outer;
    }
  },
});

/** Reads text, and again with its large integers intact if a `bigint` wanted one of them. */
export function parseAs(
  type: Readable<unknown>,
  input: Text,
  receiver: unknown = type,
  ...given: unknown[]
): unknown {
  const text = textOf(input);
  const read = (json: unknown): unknown => type.fromJSON.call(receiver, json, ...given);
  const retry = (): typeof FAIL.readExactly => FAIL.readExactly;
  FAIL.readExactly = undefined;
  try {
    const value = read(parseText(text));
    if (!retry()) return value;
  } catch (error) {
    if (!retry()) throw error;
  }
  return retry()!(text, read);
}
