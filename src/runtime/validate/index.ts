// What the members of `Validate` call.
import { describeIssue, type Issue, issueAt } from "../serde/errors.ts";
import {
  expected,
  FAIL,
  fail,
  type Failure,
  failWith,
  type Group,
  issuesOf,
  takeFailure,
} from "../serde/failure.ts";
import { type Bag, hasMethod, hasTag, isObject } from "../values.ts";
import { type Check, checkWhole } from "./cycles.ts";
import { ValidationError } from "./errors.ts";

export { checkOnce, checkWhole, needsMemory } from "./cycles.ts";
export { ValidationError };

/**
 * `String`, `Number`, `BigInt`, `Date` and `Boolean`, each by a member that `T` can be inferred
 * from. Their call signatures would leave a predicate's parameter with no contextual type.
 */
type BuiltInGuard<T> =
  | { fromCharCode(): T }
  | { parseFloat(text: string): T }
  | { asIntN(bits: number, int: bigint): T }
  // What `new Boolean()` gives is named so that it is no candidate for `T`.
  | { new (time: number): T | BooleanConstructor["prototype"]; UTC: unknown }
  | (boolean extends T ? new () => { valueOf(): boolean } : never)
  // Only for inference. `Boolean` has no static of its own, and the key keeps classes out of it.
  | { new (): { valueOf(): T }; "~boolean": never };

/** What checks a type argument: a type that derives `Validate`, a predicate, or `String` and the like. */
export type Guard<T> =
  | { is(value: unknown): value is T }
  | ((value: unknown) => value is T)
  // A predicate that is no type guard proves nothing of the type.
  | (unknown extends T ? (value: unknown) => boolean : never)
  | BuiltInGuard<T>;

export const isAnything = (): boolean => true;

export const isValidDate = (value: unknown): boolean =>
  (value instanceof Date || hasTag(value, "Date")) &&
  !Number.isNaN((value as Date).getTime?.() ?? NaN);

/** By its tag too, since `instanceof` does not hold across realms, such as jest's. */
export function isBuiltin(value: unknown, name: string): boolean {
  const type = (globalThis as Bag)[name];
  if (typeof type === "function" && value instanceof type) return true;
  if (name.endsWith("Error") && hasTag(value, "Error"))
    return name === "Error" || (value as Error).name === name;
  return hasTag(value, name);
}

/** For types such as `Iterable` and `PromiseLike`, which any object with the method is of. */
export const hasFunction = (value: unknown, key: PropertyKey): boolean =>
  value != null && typeof (value as Bag)[key as string] === "function";

/** `undefined` for what is no guard, such as the index that `filter` passes. */
export function guardFor(given: unknown): ((value: unknown) => boolean) | undefined {
  if (given === Number) return Number.isFinite;
  if (given === Date) return isValidDate;
  if (given === String) return (value) => typeof value === "string";
  if (given === Boolean) return (value) => typeof value === "boolean";
  if (given === BigInt) return (value) => typeof value === "bigint";
  if (given && hasMethod(given, "is")) return (value) => given.is(value);
  return typeof given === "function" ? (value) => Boolean(given(value)) : undefined;
}

export function faultFinderFor(given: unknown, name: string): Check | undefined {
  const guard = guardFor(given);
  if (!guard) return undefined;
  return (value) => {
    if (guard(value)) return true;
    if (!hasMethod(given!, "validate")) return expected(`a valid ${name}`, value);
    return failWith({ name: "DeserializeError", issues: given.validate(value) });
  };
}

/** How far a value is from a member. A broken rule is nearer than a wrong type, and that than a wrong tag. */
function distance({ count, parts }: Group): number {
  const first = parts[1] as Failure;
  const code = "issues" in first ? first.issues([], 0)[0]!.code : "";
  return code === "tag" ? Number.MAX_VALUE : count + (code === "type" ? 0.5 : 0);
}

/** The reasons of unions inside it are left out, since they would double at each level. */
const noneFits = (failures: Failure[]): Failure => ({
  count: 1,
  issues(path, depth) {
    const reasons =
      depth > 0 ? [] : failures.map((each) => describeIssue(issuesOf(each, 1, 1)[0]!));
    const detail = reasons.length > 0 ? ` (${reasons.join("; or ")})` : "";
    return [issueAt(path, `no member of the union matches${detail}`, "type", {})];
  },
});

/** Of a union's members, one that the value is plainly closest to tells what is wrong with it. */
export function closestFault(
  value: unknown,
  depth: number,
  what: string,
  members: Check[],
): unknown {
  const failures: Group[] = [];
  for (const member of members) {
    if (member(value, depth) !== FAIL) return true;
    const failure = takeFailure();
    // With no parts, the value is not even of the member's kind.
    if ("parts" in failure) failures.push(failure);
  }
  const [best, next] = failures.sort((a, b) => distance(a) - distance(b));
  if (!best) return expected(what, value);
  return fail(next && distance(next) === distance(best) ? noneFits(failures) : best);
}

/** `receiver` is what the static was called on, which may be a subclass that only inherits it. */
export const isOfReceiver = (value: unknown, receiver: unknown, type: object): boolean =>
  typeof receiver !== "function" ||
  !Object.prototype.isPrototypeOf.call(type, receiver) ||
  (isObject(value) && value instanceof receiver);

/** The issues of a value that `is` has refused. */
export function issuesIn(check: Check, value: unknown, parameters?: Check[]): Issue[] {
  // It has no fault of its own if it was refused for being of another subclass.
  if (checkWhole(check, value, parameters, 0) !== FAIL)
    expected("an instance of the subclass", value);
  return issuesOf(takeFailure());
}

export function asserted<T>(value: T, issues: Issue[]): T {
  if (issues.length > 0) throw new ValidationError(issues);
  return value;
}
