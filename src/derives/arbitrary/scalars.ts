// Arbitraries of numbers, strings and built-in objects, made to meet their rules.
import { type Expression, quote, runtime } from "../../toolkit/index.ts";
import { boundsOf, countsOf, type Format, multiplesOf, type Rule } from "../check/index.ts";
import { generable } from "./patterns.ts";

const among = (choices: Expression[]): Expression =>
  choices.length === 1 ? choices[0]! : quote.expression`${runtime("anyAmong")}(fc, ...${choices})`;

/** Options for fast-check, without those that are not set. */
export const given = (options: object): object =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));

/** The whole numbers from `first` to `last`. An open end lies `reach` past the other, or past 0. */
function span(
  first: bigint | undefined,
  last: bigint | undefined,
  reach: bigint,
): [bigint, bigint] {
  return [
    first ?? (last !== undefined && last < 0n ? last : 0n) - reach,
    last ?? (first !== undefined && first > 0n ? first : 0n) + reach,
  ];
}

export function numbers(rules: readonly Rule[]): Expression {
  const range = boundsOf(rules, false);
  const exact = multiplesOf(rules, range, false);
  const { step, first, last } = exact ?? multiplesOf([], range, true)!;
  const safe = Math.floor(Number.MAX_SAFE_INTEGER / Number(step[0]));
  const [min, max] = span(first, last, 2n ** 31n - 1n).map(Number) as [number, number];
  const limits = { min: Math.max(min, -safe), max: Math.min(max, safe) };
  const whole = quote.expression`fc.integer(${limits})`;
  if (exact && step[0] === step[1]) return whole;
  if (exact)
    return quote.expression`${whole}.map((n) => (n * ${Number(step[0])}) / ${Number(step[1])})`;
  const { low, high } = range;
  const options = given({
    min: low && Number(low.value),
    max: high && Number(high.value),
    minExcluded: low?.isExclusive || undefined,
    maxExcluded: high?.isExclusive || undefined,
    noNaN: true,
    noDefaultInfinity: true,
  });
  // JSON has no -0.
  const fractions = quote.expression`fc.double(${options}).map((n) => n || 0)`;
  return among([...(limits.min <= limits.max ? [whole] : []), fractions]);
}

export function bigints(rules: readonly Rule[]): Expression {
  const { step, first, last } = multiplesOf(rules, boundsOf(rules, false), true)!;
  const [min, max] = span(first, last, 2n ** 80n);
  const whole = quote.expression`fc.bigInt(${{ min, max }})`;
  return step[0] === 1n ? whole : quote.expression`${whole}.map((n) => n * ${step[0]})`;
}

/** The years that have four digits. */
const YEARS = [Date.parse("0000-01-01T00:00:00Z"), Date.parse("9999-12-31T23:59:59.999Z")] as const;

function dates(rules: readonly Rule[]): Expression {
  const { first = YEARS[0], last = YEARS[1] } = multiplesOf([], boundsOf(rules, true), true)!;
  const [min, max] = [first, last].map(
    (time) => quote.expression`new Date(${new Date(Number(time)).toJSON()})`,
  );
  return quote.expression`fc.date({ min: ${min}, max: ${max}, noInvalidDate: true })`;
}

const FORMATS: Record<Format, () => Expression> = {
  email: () =>
    among([
      quote.expression`fc.stringMatching(${/^[a-z]{1,4}@[a-z]{1,4}\.io$/})`,
      quote.expression`fc.emailAddress()`,
    ]),
  uuid: () => quote.expression`fc.uuid()`,
  uri: () => quote.expression`fc.webUrl()`,
  hostname: () => quote.expression`fc.domain()`,
  ipv4: () => quote.expression`fc.ipV4()`,
  ipv6: () => quote.expression`fc.ipV6()`,
  date: () => quote.expression`${dates([])}.map((date) => date.toJSON().slice(0, 10))`,
  time: () => quote.expression`${dates([])}.map((date) => date.toJSON().slice(11))`,
  "date-time": () => quote.expression`${dates([])}.map((date) => date.toJSON())`,
  duration: () =>
    quote.expression`fc.stringMatching(${/^P(\d{1,2}W|(\d{1,2}M)?\d{1,2}D(T\d{1,2}H)?|T(\d{1,2}M)?\d{1,2}S)$/})`,
};

export function strings(rules: readonly Rule[], name: string): Expression {
  const { low, high } = countsOf(rules, "Length");
  const format = rules.find((rule) => rule.key === "format");
  const patterns = rules.flatMap((rule) => (rule.key === "pattern" ? [rule.value] : []));
  const size = !low || low.value <= 8 ? undefined : low.value <= 80 ? "medium" : "large";
  const sources = [
    ...(format ? [FORMATS[format.value as Format]()] : []),
    ...patterns.map(
      (pattern) =>
        quote.expression`${runtime("stringsMatching")}(fc, ${generable(pattern)}, ${given({ size })}, ${name})`,
    ),
  ];
  if (sources.length > 0) return among(sources);
  const lengths = given({ minLength: low?.value, maxLength: high?.value });
  return among([
    quote.expression`fc.string(${lengths})`,
    quote.expression`fc.string(${{ ...lengths, unit: "binary" }})`,
  ]);
}

export function builtins(name: string, rules: readonly Rule[]): Expression | undefined {
  const type = quote.global(name);
  const from = (source: Expression): Expression =>
    quote.expression`${source}.map((from) => new ${type}(from))`;
  if (name.endsWith("Error") && name !== "AggregateError")
    return from(quote.expression`fc.string()`);
  if (/^Float(32|64)/.test(name)) {
    const floats = quote.expression`fc.float({ noNaN: true, noDefaultInfinity: true }).map((n) => n || 0)`;
    return from(quote.expression`fc.array(${floats})`);
  }
  if (/\d.*Array$/.test(name))
    return from(
      name.startsWith("Big")
        ? quote.expression`fc.array(fc.bigInt())`
        : quote.expression`fc.array(fc.integer(${name.startsWith("Float") ? { min: -2048, max: 2048 } : {}}))`,
    );
  const others: Record<string, Expression> = {
    Date: dates(rules),
    URL: from(quote.expression`fc.webUrl()`),
    URLSearchParams: from(quote.expression`fc.array(fc.tuple(fc.string(), fc.string()))`),
    RegExp: from(quote.expression`fc.stringMatching(${/^\^?([a-z.][*+?]?)+\$?$/})`),
    ArrayBuffer: quote.expression`fc.uint8Array().map((bytes) => bytes.buffer)`,
    DataView: from(quote.expression`fc.uint8Array().map((bytes) => bytes.buffer)`),
    Buffer: quote.expression`fc.uint8Array().map((bytes) => Buffer.from(bytes))`,
  };
  return others[name];
}
