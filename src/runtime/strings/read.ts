// What the members of `FromStrings` call.
import { DeserializeError, type Issue, type Path } from "../serde/errors.ts";
import { isRefusal, MAX_ISSUES } from "../serde/failure.ts";
import type { DeserializeResult } from "../serde/types.ts";
import { Converter, jsonOf } from "./converter.ts";
import { sourceOf } from "./entries.ts";
import type { Shape } from "./shapes.ts";

const startsWith = (path: Path, start: Path): boolean =>
  start.every((key, at) => `${key}` === `${path[at]}`);

/** The reader's issues, with the cause in place of each that a refused text led to. */
function withCauses(issues: Issue[], causes: Issue[]): Issue[] {
  const explained = issues.flatMap((issue) => {
    const related = causes.filter(
      ({ path }) =>
        startsWith(issue.path, path) || (issue.code === "type" && startsWith(path, issue.path)),
    );
    return related.length > 0 ? related : [issue];
  });
  return [...new Set([...explained, ...causes])].slice(0, MAX_ISSUES);
}

export function tryReadStrings<T>(
  input: unknown,
  shape: Shape,
  read: (json: unknown) => DeserializeResult<T>,
): DeserializeResult<T> {
  try {
    const source = sourceOf(input);
    const reading = new Converter(source).root(source.entries, shape, []);
    const result = read(jsonOf(reading));
    if (reading.issues.length === 0) return result;
    const issues = withCauses(result.ok ? [] : result.error.issues, reading.issues);
    return { ok: false, error: new DeserializeError(issues) };
  } catch (error) {
    if (isRefusal(error)) return { ok: false, error };
    throw error;
  }
}

export function readStrings<T>(...args: Parameters<typeof tryReadStrings<T>>): T {
  const result = tryReadStrings(...args);
  if (result.ok) return result.value;
  throw result.error;
}
