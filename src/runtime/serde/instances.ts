// What a Standard Schema does with a value that is an instance already.
import { DeserializeError, issueAt, SerializeError } from "./errors.ts";
import { FAIL, fail, failWith, issuesOf, takeFailure } from "./failure.ts";

/** The instance itself, if `read` takes its wire form. Issues under the `trusted` keys do not count. */
export function checkInstance(instance: object, read: () => unknown, trusted?: unknown[]): unknown {
  try {
    if (read() !== FAIL) return instance;
  } catch (error) {
    if (!(error instanceof SerializeError)) throw error;
    return failWith(new DeserializeError([issueAt(error.path, error.reason, "type", {})]));
  }
  const failure = takeFailure();
  if (!trusted) return fail(failure);
  const issues = issuesOf(failure).filter(({ path }) => !trusted.includes(path[0]));
  return issues.length > 0 ? failWith(new DeserializeError(issues)) : instance;
}
