// A reader gives its value or `FAIL`, and leaves the reason here for its caller to pick up.
// So the valid path builds no paths, and a union can try a variant without the cost of a throw.
import {
  DeserializeError,
  type Issue,
  messageOf,
  mismatch,
  type Path,
  TOO_DEEP,
} from "./errors.ts";

export const FAIL: unique symbol = /* @__PURE__ */ Symbol("fail");
export type Reader<T = unknown> = (json: unknown, depth: number) => T | typeof FAIL;

type Key = string | number | undefined;

export interface Group {
  count: number;
  parts: [Key, Failure][];
}

/** Failures are shared between a union's attempts, so a finished one is never changed. */
export type Failure = Group | { count: 1; issues: (path: Path, depth: number) => Issue[] };

const MAX_ISSUES = 100;
let last: Failure | undefined;

export function fail(failure: Failure): typeof FAIL {
  last = failure;
  return FAIL;
}

export function takeFailure(): Failure {
  const failure = last!;
  last = undefined;
  return failure;
}

export const refuse = (message: string): typeof FAIL =>
  fail({ count: 1, issues: (path) => [{ path, message }] });

export function expected(what: string, json: unknown): typeof FAIL {
  const isMissing = (path: Path): boolean => json === undefined && typeof path.at(-1) === "string";
  return fail({
    count: 1,
    issues: (path) => [
      { path, message: isMissing(path) ? `missing field, expected ${what}` : mismatch(what, json) },
    ],
  });
}

/** Adds the last failure to `group`, as that of the part at `key`. */
export function failedAt(group: Group = { count: 0, parts: [] }, key?: Key): Group {
  const failure = takeFailure();
  if (group.count < MAX_ISSUES) {
    group.count += failure.count;
    group.parts.push([key, failure]);
  }
  return group;
}

export function expectedAt(group: Group | undefined, key: Key, what: string, json: unknown): Group {
  if (group && group.count >= MAX_ISSUES) return group;
  expected(what, json);
  return failedAt(group, key);
}

/** `depth` counts the unions whose reasons are being spelt out. */
export function issuesOf(root: Failure, limit: number, depth = 0): Issue[] {
  const issues: Issue[] = [];
  const path: Path = [];
  const visit = (failure: Failure): void => {
    if ("issues" in failure) issues.push(...failure.issues([...path], depth));
    else {
      for (const [key, part] of failure.parts) {
        if (issues.length >= limit) break;
        if (key !== undefined) path.push(key);
        visit(part);
        if (key !== undefined) path.pop();
      }
    }
  };
  visit(root);
  return issues.slice(0, limit);
}

/** The value, or else the last failure as an error. */
export function accepted<T>(value: T | typeof FAIL): T {
  if (value === FAIL) throw new DeserializeError(issuesOf(takeFailure(), MAX_ISSUES));
  return value;
}

/** Ends the whole reading at once, since a cyclic input has no bottom to reach. */
export function tooDeep(): never {
  return accepted(refuse(`the input is ${TOO_DEEP}`)) as never;
}

/** Calls a function of the user's, which refuses by throwing. */
export function attempt<T>(convert: (value: unknown) => T, value: unknown): T | typeof FAIL {
  try {
    return convert(value);
  } catch (error) {
    if (!(error instanceof DeserializeError)) return refuse(messageOf(error));
    return fail({
      count: 1,
      issues: (path) =>
        error.issues.map((issue) => ({ path: [...path, ...issue.path], message: issue.message })),
    });
  }
}

export const validated = <T>(
  validate: (value: unknown) => unknown,
  value: T | typeof FAIL,
): T | typeof FAIL => (value === FAIL || attempt(validate, value) === FAIL ? FAIL : value);
