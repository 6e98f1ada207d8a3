// Unions whose members only trying can tell apart.
import { type Bag, getOwn, isObject } from "../values.ts";
import { describeIssue, SerializeError } from "./errors.ts";
import {
  FAIL,
  fail,
  type Failure,
  issuesOf,
  type Reader,
  takeFailure,
  tooDeep,
} from "./failure.ts";
import { type Key, within, type Writer } from "./write.ts";

/** A member's name, its reader or writer, and the keys that it keeps: `true` for all. */
type Candidate<Convert> = [name: string, convert: Convert, keys?: string[] | true];

/** Those that would keep the most of an object come first, so that a smaller member drops nothing. */
function byCoverage<Convert>(
  value: unknown,
  candidates: Candidate<Convert>[],
): Candidate<Convert>[] {
  if (!isObject(value) || !candidates.some(([, , keys]) => keys)) return candidates;
  const isKept = (key: string): boolean => getOwn(value, key) !== undefined;
  const score = ([, , keys = []]: Candidate<Convert>): number =>
    (keys === true ? Object.keys(value) : keys).filter(isKept).length;
  return candidates.sort((a, b) => score(b) - score(a));
}

/** Deeper unions give no reasons, as each level would multiply the text. */
const EXPLAINED_DEPTH = 2;

export function readFirst(
  json: unknown,
  depth: number,
  union: string,
  candidates: Candidate<Reader>[],
): unknown {
  const failures: [string, Failure][] = [];
  for (const [name, read] of byCoverage(json, candidates)) {
    const value = read(json, depth);
    if (value !== FAIL) return value;
    failures.push([name, takeFailure()]);
  }
  return fail({
    count: 1,
    issues(path, level) {
      const reasons =
        level < EXPLAINED_DEPTH
          ? failures.map(
              ([name, failure]) =>
                `as ${name}, ${describeIssue(issuesOf(failure, 1, level + 1)[0]!)}`,
            )
          : [];
      return [
        {
          path,
          message: `no variant of ${union} matches${reasons.length > 0 ? ` (${reasons.join("; ")})` : ""}`,
        },
      ];
    },
  });
}

interface Outcome {
  key: unknown[];
  value: unknown;
  failure: Failure | undefined;
}

let outcomes: Map<Bag, Outcome[]> | undefined;

/**
 * Reads each object once for each `key`. Without this, a union inside itself would be read again
 * for every variant that fails, at every level.
 */
export function readOnce(json: unknown, key: unknown[], read: () => unknown): unknown {
  if (!isObject(json)) return read();
  const outer = outcomes;
  const known = outer
    ?.get(json)
    ?.find((each) => each.key.every((part, index) => part === key[index]));
  if (known) return known.failure ? fail(known.failure) : known.value;
  outcomes ??= new Map();
  try {
    const value = read();
    const failure = value === FAIL ? takeFailure() : undefined;
    outer?.set(json, [...(outer.get(json) ?? []), { key, value, failure }]);
    return failure ? fail(failure) : value;
  } catch (error) {
    // Trying takes several frames for each level, so the stack may end before the limit does.
    if (!outer && error instanceof RangeError) tooDeep();
    throw error;
  } finally {
    outcomes = outer;
  }
}

export function writeFirst(value: unknown, key: Key, candidates: Candidate<Writer>[]): unknown {
  let first: unknown;
  for (const [, write] of byCoverage(value, candidates)) {
    try {
      return write(value, undefined);
    } catch (error) {
      first ??= error;
      // No other member could hold a cycle either.
      if (!(error instanceof SerializeError && error.reason.startsWith("expected"))) break;
    }
  }
  throw within(first, key);
}
