// Called only by code that an earlier release compiled.
import { SerializeError } from "../serde/errors.ts";
import { FAIL, fail, isRefusal, type Reader, takeFailure, tooDeep } from "../serde/failure.ts";
import type { DeserializeResult, StandardSchema } from "../serde/types.ts";
import { once, readClosest } from "../serde/unions.ts";
import { type Key, within, type Writer } from "../serde/write.ts";
import { getOwn, isObject } from "../values.ts";

export function tryReading<T>(read: () => T): DeserializeResult<T> {
  try {
    return { ok: true, value: read() };
  } catch (error) {
    if (isRefusal(error)) return { ok: false, error };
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

/** A member's name, its reader or writer, and the keys that it keeps: `true` for all. */
type Candidate<Convert> = [name: string, convert: Convert, keys?: string[] | true];

function byKeysKept<Convert>(
  value: unknown,
  candidates: Candidate<Convert>[],
): Candidate<Convert>[] {
  if (!isObject(value)) return candidates;
  const isKept = (key: string): boolean => getOwn(value, key) !== undefined;
  const score = ([, , keys = []]: Candidate<Convert>): number =>
    (keys === true ? Object.keys(value) : keys).filter(isKept).length;
  return candidates.sort((a, b) => score(b) - score(a));
}

export function readFirst(
  json: unknown,
  depth: number,
  name: string,
  candidates: Candidate<Reader>[],
): unknown {
  const sorted = byKeysKept(json, candidates);
  const members = { name, labels: sorted.map(([label]) => label) };
  return readClosest(
    json,
    depth,
    members,
    sorted.map(([, read]) => read),
  );
}

export function readOnce(json: unknown, key: unknown[], read: () => unknown): unknown {
  try {
    const { value, failure } = once(json, key, () => {
      const value = read();
      return { value, failure: value === FAIL && takeFailure() };
    });
    return failure ? fail(failure) : value;
  } catch (error) {
    if (error instanceof RangeError) tooDeep();
    throw error;
  }
}

export function writeFirst(value: unknown, key: Key, candidates: Candidate<Writer>[]): unknown {
  let first: unknown;
  for (const [, write] of byKeysKept(value, candidates)) {
    try {
      return write(value, undefined, 1);
    } catch (error) {
      first ??= error;
      if (!(error instanceof SerializeError && error.reason.startsWith("expected"))) break;
    }
  }
  throw within(first, key);
}
