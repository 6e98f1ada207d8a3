// The schemas of built-in types that travel as strings.
import type { Definitions, Schema } from "./types.ts";

const DAY = "^(\\d{4}|[+-]\\d{6})-(0[1-9]|1[0-2])-(0[1-9]|[12]\\d|3[01])";
const TIME =
  "[Tt ]([01]\\d|2[0-3]):([0-5]\\d:[0-5]\\d|(14|29|44|59):60)(\\.\\d+)?([Zz]|[+-]([01]\\d|2[0-3])(:?[0-5]\\d)?)";

/** With a zone, a time needs no offset. */
export function dateSchema(defs: Definitions, hasZone?: boolean): Schema {
  if (defs.canonical) return { type: "string", format: "date-time" };
  const time = hasZone
    ? { pattern: `${DAY}${TIME}?$` }
    : { format: "date-time", pattern: `${DAY}${TIME}$` };
  return { type: "string", anyOf: [time, { format: "date", pattern: `${DAY}$` }] };
}

export function bytesSchema(defs: Definitions): Schema {
  const pattern = "^([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{2}(==)?|[A-Za-z0-9+/]{3}=?)?$";
  const text = { type: "string", contentEncoding: "base64", pattern };
  const list = { type: "array", items: { type: "integer", minimum: 0, maximum: 255 } };
  return defs.canonical ? text : { anyOf: [text, list] };
}

const anyDigits = (count: number): string => (count > 1 ? `\\d{${count}}` : "\\d".repeat(count));

/** Patterns for the numbers from `low` to `high`, which have the same number of digits. */
function digitsBetween(low: string, high: string): string[] {
  if (low === high) return [low];
  const [first, last, length] = [+low[0]!, +high[0]!, low.length - 1];
  const after = (digit: number, from: string, to: string): string[] => {
    const tails = digitsBetween(from, to);
    return [digit + (tails.length > 1 ? `(${tails.join("|")})` : tails[0]!)];
  };
  if (first === last) return after(first, low.slice(1), high.slice(1));
  const [zeros, nines] = ["0".repeat(length), "9".repeat(length)];
  const from = low.endsWith(zeros) ? first : first + 1;
  const to = high.endsWith(nines) ? last : last - 1;
  return [
    ...(from > first ? after(first, low.slice(1), nines) : []),
    ...(from <= to ? [(from < to ? `[${from}-${to}]` : from) + anyDigits(length)] : []),
    ...(to < last ? after(last, zeros, high.slice(1)) : []),
  ];
}

/** A pattern for the whole numbers from `low` to `high`, or without end. Zeros may lead. */
function wholeNumbers(low: string, high: string | undefined): string {
  if (low === "0" && high === undefined) return "\\d+";
  const [least, most] = [low.length, high?.length];
  const between = most === undefined || most - least > 1;
  const patterns =
    least === most
      ? digitsBetween(low, high!)
      : [
          ...digitsBetween(low, "9".repeat(least)),
          ...(between ? [`[1-9]\\d{${least},${most === undefined ? "" : most - 2}}`] : []),
          ...(most ? digitsBetween("1".padEnd(most, "0"), high!) : []),
        ];
  return `0*(${patterns.join("|")})`;
}

/** The bounds are decimal, and inclusive. They hold for the string form too. */
export function bigintSchema(defs: Definitions, low?: string, high?: string): Schema {
  const [min, max] = [Number(low ?? -Infinity), Number(high ?? Infinity)];
  const size = (bound: string | undefined): string | undefined => bound?.replace("-", "");
  const signs = [
    ...(min <= 0 ? [`-${wholeNumbers(max < 0 ? size(high)! : "0", size(low))}`] : []),
    ...(max >= 0 ? [wholeNumbers(min > 0 ? low! : "0", high)] : []),
  ];
  const text = { type: "string", pattern: (low ?? high) ? `^(${signs.join("|")})$` : "^-?\\d+$" };
  const minimum = Math.max(min, Number.MIN_SAFE_INTEGER);
  const maximum = Math.min(max, Number.MAX_SAFE_INTEGER);
  return defs.canonical || minimum > maximum
    ? text
    : { anyOf: [text, { type: "integer", minimum, maximum }] };
}

/** `format: "uri"` refuses spaces and letters outside ASCII, which `new URL` takes, and passes `http://`. */
export function urlSchema(defs: Definitions): Schema {
  const scheme = "[A-Za-z][A-Za-z0-9+.-]*:";
  if (defs.strict) return { type: "string", pattern: `^${scheme}` };
  if (defs.output) return { type: "string", format: "uri" };
  const web = "([Hh][Tt][Tt][Pp][Ss]?|[Ww][Ss][Ss]?|[Ff][Tt][Pp]):";
  const host = "(\\[[0-9A-Fa-f:.]+\\]|[^\\s#/:<>?@[\\\\\\]^|]+)";
  const server = `${host}(:(${wholeNumbers("0", "65535")})?)?`;
  const webUrl = `${web}[/\\\\]*(?![/\\\\])([^/\\\\?#]*@)?${server}([/\\\\?#]|\\s*$)`;
  const otherUrl = `(?!${web})${scheme}((?!//)|//(([^/?#]*@)?${server})?([/?#]|\\s*$))`;
  return { type: "string", pattern: `^\\s*(${webUrl}|${otherUrl})` };
}
