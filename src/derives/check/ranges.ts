// What a list of rules leaves of the numbers, dates and lengths.
import { FORMATS, type Rule } from "./rule.ts";

export interface Limit {
  /** For a date, its time. */
  readonly value: number | bigint;
  readonly isExclusive: boolean;
  readonly rule: Rule;
}

export interface Range {
  readonly low: Limit | undefined;
  readonly high: Limit | undefined;
}

function tightest(limits: Limit[], sign: 1 | -1): Limit | undefined {
  const order = (a: Limit, b: Limit): number =>
    a.value == b.value ? +b.isExclusive - +a.isExclusive : a.value > b.value ? -sign : sign;
  return limits.sort(order)[0];
}

export function boundsOf(rules: readonly Rule[], areDates: boolean): Range {
  const limits = (keys: RegExp): Limit[] =>
    rules
      .filter(({ key, value }) => keys.test(key) && value instanceof Date === areDates)
      .map((rule) => ({
        value: areDates ? +(rule.value as Date) : (rule.value as number),
        isExclusive: rule.key.startsWith("exclusive"),
        rule,
      }));
  return { low: tightest(limits(/inimum$/), 1), high: tightest(limits(/aximum$/), -1) };
}

/** The lengths of a string, with those that its format allows, or the sizes of a collection. */
export function countsOf(rules: readonly Rule[], unit: "Length" | "Items"): Range {
  const limits = (key: string, end: 0 | 1): Limit[] =>
    rules.flatMap((rule) => {
      const isFormat = rule.key === "format" && unit === "Length";
      if (!isFormat && rule.key !== key) return [];
      const value = isFormat ? FORMATS[rule.value][end] : (rule.value as number);
      return [{ value, isExclusive: false, rule }];
    });
  return { low: tightest(limits(`min${unit}`, 0), 1), high: tightest(limits(`max${unit}`, 1), -1) };
}

/** A number as it is printed, exactly. */
type Fraction = readonly [numerator: bigint, denominator: bigint];

function fractionOf(value: number | bigint): Fraction {
  const [, whole, decimals = "", exponent = "0"] = /(-?\d+)\.?(\d+)?(?:e(.+))?/.exec(`${value}`)!;
  const power = BigInt(+exponent - decimals.length);
  const digits = BigInt(whole + decimals);
  return power < 0n ? [digits, 10n ** -power] : [digits * 10n ** power, 1n];
}

const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b));
const floorOf = (a: bigint, b: bigint): bigint => a / b - (a % b < 0n ? 1n : 0n);

/** The values are `step` times each whole number from `first` to `last`. */
export interface Multiples {
  readonly step: Fraction;
  readonly first: bigint | undefined;
  readonly last: bigint | undefined;
}

/** `undefined` where the rules allow any fraction. `isWhole` says that the type has none. */
export function multiplesOf(
  rules: readonly Rule[],
  { low, high }: Range,
  isWhole: boolean,
): Multiples | undefined {
  const steps = rules.flatMap(({ key, value }) =>
    key === "multipleOf" ? [fractionOf(value)] : key === "integer" ? [fractionOf(1)] : [],
  );
  if (isWhole) steps.push(fractionOf(1));
  if (steps.length === 0) return undefined;
  const step = steps.reduce(([a, b], [c, d]) => {
    const [numerator, denominator] = [(a * d * c * b) / gcd(a * d, c * b), b * d];
    const common = gcd(numerator, denominator);
    return [numerator / common, denominator / common];
  });
  const within = ({ value, isExclusive }: Limit, sign: bigint): bigint => {
    const [numerator, denominator] = fractionOf(value);
    const scaled = sign * numerator * step[1] - (isExclusive ? 1n : 0n);
    return sign * floorOf(scaled, denominator * step[0]);
  };
  return { step, first: low && within(low, -1n), last: high && within(high, 1n) };
}
