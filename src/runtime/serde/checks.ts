// What the rules of `@check` call. Each is an export of its own, so a bundle has only those in use.
import { equalValues } from "../equal.ts";
import { hashValue } from "../hash.ts";
import { isObject, tagOf } from "../values.ts";
import { fail, failedAt, failWith, type Group, type Key, MAX_ISSUES, refuse } from "./failure.ts";

type Test = (value: unknown) => unknown;

/** Adds the issue of a broken rule. `code` is the rule's key, and `limit` its value. */
export function brokenAt(
  issues: Group | undefined,
  key: Key,
  code: string,
  limit: unknown,
  message: string,
): Group {
  refuse(message, code, limit === undefined ? {} : { [code]: limit });
  return failedAt(issues, key);
}

/** Adds the issues of a collection's items. */
export function nestedAt(issues: Group | undefined, key: Key, inner: Group): Group {
  fail(inner);
  return failedAt(issues, key);
}

/** A promise is truthy, so it would let every value pass. */
function verdictOf(result: unknown): boolean {
  if (isObject(result) && typeof result.then === "function")
    throw new TypeError("a `test` of `@check` returned a promise, and checking does not wait");
  return Boolean(result);
}

/** Runs a `test`. One that throws refuses the value. */
export function passes(test: Test, value: unknown): boolean {
  let result;
  try {
    result = test(value);
  } catch {
    return false;
  }
  return result === true || verdictOf(result);
}

/**
 * Runs a `test`, and adds its issue, or what it throws. With `isPartial` the value has only the
 * fields that the test names, so a `TypeError` says nothing of them.
 */
export function testedAt(
  issues: Group | undefined,
  key: Key,
  test: Test,
  value: unknown,
  message: string,
  isPartial?: boolean,
): Group | undefined {
  let result;
  try {
    result = test(value);
  } catch (error) {
    if (isPartial && (error as Error | undefined)?.name === "TypeError") return issues;
    failWith(error);
    return failedAt(issues, key);
  }
  return result === true || verdictOf(result)
    ? issues
    : brokenAt(issues, key, "test", undefined, message);
}

/** Whether none of the keys has an issue. Past the limit that cannot be told. */
export const areValid = (issues: Group, keys: Key[]): boolean =>
  issues.count < MAX_ISSUES &&
  !issues.parts.some((part, at) => at % 2 === 0 && keys.includes(part as Key));

/** The items of a set, a map or a record, each with its step in a path. */
export function keyedItems(collection: object): [Key, unknown][] {
  const tag = tagOf(collection);
  if (tag === "Set") return Array.from(collection as Set<unknown>, (item, at) => [at, item]);
  if (tag !== "Map") return Object.entries(collection);
  return Array.from(collection as Map<unknown, unknown>, ([key, item], at) => [
    typeof key === "string" || typeof key === "number" ? key : at,
    item,
  ]);
}

export function keyCount(record: object): number {
  let count = 0;
  for (const _key in record) count++;
  return count;
}

function codePoints(text: string): number {
  let count = text.length;
  for (let at = 0; at < text.length; at++) {
    if (text.codePointAt(at)! <= 0xffff) continue;
    count--;
    at++;
  }
  return count;
}

// A code point takes one or two units, so `length` settles most texts.
export const hasMinLength = (text: string, least: number): boolean =>
  text.length >= 2 * least || (text.length >= least && codePoints(text) >= least);

export const hasMaxLength = (text: string, most: number): boolean =>
  text.length <= most || (text.length <= 2 * most && codePoints(text) <= most);

/** The digits of a number as it is printed, and the power of ten that they are multiplied by. */
function decimalOf(value: number): [digits: bigint, exponent: number] {
  const [, whole, fraction = "", exponent] = /(\d)\.?(\d+)?e(.+)/.exec(value.toExponential())!;
  return [BigInt(whole + fraction), +exponent! - fraction.length];
}

/**
 * In decimal, as people mean it: 0.07 is a multiple of 0.01, though not in binary. `scale` is a
 * power of ten that makes `step` whole.
 */
export function isMultipleOf(value: number, step: number, scale: number): boolean {
  const scaled = Math.round(value * scale);
  if (Math.abs(scaled) < 1e15 && scale <= 1e22)
    return scaled / scale === value && scaled % Math.round(step * scale) === 0;
  if (!Number.isFinite(value)) return false;
  const [[digits, exponent], [unit, unitExponent]] = [decimalOf(value), decimalOf(step)];
  const power = BigInt(`1${"0".repeat(Math.abs(exponent - unitExponent))}`);
  return !(exponent > unitExponent ? (digits * power) % unit : digits % (unit * power));
}

/** For primitives. A short list is searched faster than a set is made. */
export function areDistinct(items: readonly unknown[]): boolean {
  if (items.length > 16) return new Set(items).size === items.length;
  for (let at = 1; at < items.length; at++) if (items.indexOf(items[at]) < at) return false;
  return true;
}

/** Whether no two items are equal by value. Objects are sorted by the hash of what `partOf` gives. */
export function areUnique(items: readonly unknown[], partOf?: Test): boolean {
  const primitives = new Set<unknown>();
  const buckets = new Map<number, unknown[]>();
  for (const item of items) {
    if (!isObject(item)) {
      if (primitives.size === primitives.add(item).size) return false;
      continue;
    }
    const hash = hashValue(partOf ? partOf(item) : item);
    const bucket = buckets.get(hash);
    if (bucket?.some((other) => equalValues(other, item))) return false;
    if (!bucket?.push(item)) buckets.set(hash, [item]);
  }
  return true;
}
