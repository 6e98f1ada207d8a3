// What the rules of `@check` call. Each is an export of its own, so a bundle has only those in use.
import { equalValues } from "../equal.ts";
import { hashValue } from "../hash.ts";
import { isObject } from "../values.ts";
import { failedAt, failWith, type Group, type Key, MAX_ISSUES, refuse } from "./failure.ts";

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

/** Runs a `test`. What it throws is an issue too. */
export function testedAt(
  issues: Group | undefined,
  key: Key,
  test: (value: unknown) => unknown,
  value: unknown,
  message: string,
): Group | undefined {
  try {
    return test(value) ? issues : brokenAt(issues, key, "test", undefined, message);
  } catch (error) {
    failWith(error);
    return failedAt(issues, key);
  }
}

/** Whether none of the keys has an issue. Past the limit that cannot be told. */
export const areValid = (issues: Group | undefined, keys: Key[]): boolean =>
  !issues ||
  (issues.count < MAX_ISSUES &&
    !issues.parts.some((part, at) => at % 2 === 0 && keys.includes(part as Key)));

export function codePoints(text: string): number {
  let count = text.length;
  for (let at = 0; at < text.length; at++) {
    if (text.codePointAt(at)! <= 0xffff) continue;
    count--;
    at++;
  }
  return count;
}

/** The digits of a number as it is printed, and the power of ten that they are multiplied by. */
function decimalOf(value: number): [digits: bigint, exponent: number] {
  const [, whole, fraction = "", exponent] = /(\d)\.?(\d+)?e(.+)/.exec(value.toExponential())!;
  return [BigInt(whole + fraction), +exponent! - fraction.length];
}

/** In decimal, as people mean it: 0.07 is a multiple of 0.01, though not in binary. */
export function isMultipleOf(value: number, step: number): boolean {
  if (Number.isSafeInteger(value) && Number.isInteger(step)) return value % step === 0;
  if (!Number.isFinite(value)) return false;
  const [[digits, exponent], [unit, unitExponent]] = [decimalOf(value), decimalOf(step)];
  const scale = BigInt(`1${"0".repeat(Math.abs(exponent - unitExponent))}`);
  return !(exponent > unitExponent ? (digits * scale) % unit : digits % (unit * scale));
}

/** Whether no two items are equal by value. Objects are sorted into buckets by their hash. */
export function areUnique(items: Iterable<unknown>): boolean {
  const primitives = new Set<unknown>();
  const buckets = new Map<number, unknown[]>();
  for (const item of items) {
    if (!isObject(item)) {
      if (primitives.size === primitives.add(item).size) return false;
      continue;
    }
    const hash = hashValue(item);
    const bucket = buckets.get(hash);
    if (bucket?.some((other) => equalValues(other, item))) return false;
    if (!bucket?.push(item)) buckets.set(hash, [item]);
  }
  return true;
}
