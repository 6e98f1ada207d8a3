// A reader gives its value or `FAIL`, and leaves the reason there for its caller to pick up.
// So the valid path builds no paths, and a union can try a member without the cost of a throw.
import {
  DeserializeError,
  type Issue,
  issueAt,
  kindOf,
  messageOf,
  type Path,
  TOO_DEEP,
} from "./errors.ts";

export type Key = string | number | undefined;

export interface Group {
  count: number;
  /** Each key, and then the failure under it. */
  parts: (Key | Failure)[];
}

/** Failures are shared between a union's attempts, so a finished one is never changed. */
export type Failure = Group | { count: 1; issues: (path: Path, depth: number) => Issue[] };

interface Fail {
  readonly isFail: true;
  last?: Failure;
  /** A Standard Schema is at work, for which a valid instance stands for itself. */
  takesInstances?: boolean;
  /** Set by a reader that met a number which `JSON.parse` has rounded. */
  readExactly?: (text: string, read: (json: unknown) => unknown) => unknown;
}

/** One for the whole process, since a library's types may call another copy of the runtime. */
export const FAIL: Fail = /* @__PURE__ */ (() =>
  ((globalThis as Record<symbol, Fail>)[Symbol.for("derive.macro.fail")] ??= { isFail: true }))();

export type Reader<T = unknown> = (json: unknown, depth: number) => T | typeof FAIL;

export const failed = (value: unknown): value is typeof FAIL => value === FAIL;

export const MAX_ISSUES = 100;

export function fail(failure: Failure): typeof FAIL {
  FAIL.last = failure;
  return FAIL;
}

export function takeFailure(): Failure {
  const failure = FAIL.last!;
  FAIL.last = undefined;
  return failure;
}

export const refuse = (message: string, code = "type", params = {}): typeof FAIL =>
  fail({ count: 1, issues: (path) => [issueAt(path, message, code, params)] });

export function expected(what: string, json: unknown): typeof FAIL {
  return fail({
    count: 1,
    issues(path) {
      const found = kindOf(json);
      return [
        json === undefined && typeof path[path.length - 1] === "string"
          ? issueAt(path, `missing field, expected ${what}`, "missing", { expected: what })
          : issueAt(path, `expected ${what}, found ${found}`, "type", { expected: what, found }),
      ];
    },
  });
}

/** Adds the last failure to `group`, as that of the part at `key`. */
export function failedAt(group: Group | undefined, key?: Key): Group {
  const failure = takeFailure();
  if (!group) return { count: failure.count, parts: [key, failure] };
  if (group.count < MAX_ISSUES) {
    group.count += failure.count;
    group.parts.push(key, failure);
  }
  return group;
}

export function expectedAt(group: Group | undefined, key: Key, what: string, json: unknown): Group {
  if (group && group.count >= MAX_ISSUES) return group;
  expected(what, json);
  return failedAt(group, key);
}

/** `depth` counts the unions whose reasons are being spelt out. */
export function issuesOf(
  failure: Failure,
  limit = MAX_ISSUES,
  depth = 0,
  path: Path = [],
): Issue[] {
  if ("issues" in failure) return failure.issues(path, depth);
  let issues: Issue[] | undefined;
  for (let at = 0; at < failure.parts.length && (issues?.length ?? 0) < limit; at += 2) {
    const key = failure.parts[at] as Key;
    const below = key === undefined ? [...path] : [...path, key];
    const found = issuesOf(failure.parts[at + 1] as Failure, limit, depth, below);
    issues = issues ? issues.concat(found).slice(0, limit) : found;
  }
  return issues!;
}

/** The value, or else the last failure as an error. */
export function accepted<T>(value: T | typeof FAIL): T {
  if (failed(value)) throw new DeserializeError(issuesOf(takeFailure()));
  return value;
}

/** Ends the whole reading at once, since a cyclic input has no bottom to reach. */
export function tooDeep(): never {
  return accepted(refuse(`the input is ${TOO_DEEP}`)) as never;
}

/** By its name, since it may come from another copy of the runtime. */
export const isRefusal = (error: unknown): error is DeserializeError =>
  error instanceof DeserializeError || (error as Error | undefined)?.name === "DeserializeError";

/** What a function of the user's threw, as a failure. */
export function failWith(error: unknown): typeof FAIL {
  if (!isRefusal(error) || !error.issues?.length) return refuse(messageOf(error), "custom");
  const issues = (outer: Path): Issue[] =>
    error.issues.map(({ path, message, code = "custom", params = {} }) =>
      issueAt([...outer, ...path], message, code, params),
    );
  return fail({ count: 1, issues });
}

/** Calls a function of the user's, which refuses by throwing. */
export function attempt<T>(convert: (value: unknown) => T, value: unknown): T | typeof FAIL {
  try {
    return convert(value);
  } catch (error) {
    return failWith(error);
  }
}

export const validated = <T>(
  validate: (value: unknown) => unknown,
  value: T | typeof FAIL,
): T | typeof FAIL => (value === FAIL || attempt(validate, value) === FAIL ? FAIL : value);
