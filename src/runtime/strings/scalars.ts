// One text as a number, a boolean, a date or one of some values, as people type them.
import { kindOf } from "../serde/errors.ts";
import { isFile } from "../serde/scalars.ts";
import { MALFORMED } from "./entries.ts";
import type { Scalar } from "./shapes.ts";

/** Why a text cannot be read. It never quotes the text. */
export class Refusal {
  constructor(
    readonly message: string,
    readonly code = "type",
    readonly params: object = {},
  ) {}
}

const mistyped = (expected: string, cause = "found other text"): Refusal =>
  new Refusal(`expected ${expected}, ${cause}`, "type", { expected, found: "string" });

export const ambiguous = (message: string): Refusal => new Refusal(message, "ambiguous");

/** With ASCII for the full-width forms and the minus sign, which keyboards and spreadsheets give. */
const plain = (text: string): string =>
  text.replace(/[\uFF01-\uFF5E\u2212]/g, (char) =>
    char === "\u2212" ? "-" : String.fromCharCode(char.charCodeAt(0) - 0xfee0),
  );

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

function refuseNumber(text: string, what: string): Refusal {
  if (/^[+-]?\d[\d.,'\s]*$/.test(text))
    return ambiguous(
      text.includes(",")
        ? "ambiguous number: a comma may mark decimals, thousands or a list; write it as in 1234.5"
        : "ambiguous number: its digits are grouped; write it as in 1234.5",
    );
  return mistyped(what, /^[+-]?0[xob]/i.test(text) ? "found one that is not decimal" : undefined);
}

function readNumber(text: string): number | Refusal {
  if (!DECIMAL.test(text)) return refuseNumber(text, "number");
  return Number.isFinite(+text) ? +text : mistyped("number", "found one that is out of range");
}

/** As a decimal string, which is its JSON. */
function readBigInt(text: string): string | Refusal {
  const [, digits] = /^(?:\+(?=\d))?(-?\d+)(?:\.0*)?$/.exec(text) ?? [];
  if (digits) return digits;
  return DECIMAL.test(text)
    ? mistyped("integer", "found a fraction or an exponent")
    : refuseNumber(text, "integer");
}

function readBoolean(text: string): boolean | Refusal {
  if (/^(true|1|yes|on)$/i.test(text)) return true;
  if (/^(false|0|no|off)$/i.test(text)) return false;
  return mistyped("boolean", "which is one of true, false, 1, 0, yes, no, on and off");
}

/** The date's own reader has the last word. */
function readDate(text: string): string | Refusal {
  if (/^\d\d?[/.-]\d\d?[/.-]\d\d(\d\d)?(?!\d)/.test(text))
    return ambiguous(
      "ambiguous date: the day or the month may come first; write it as in 1999-12-31",
    );
  if (/^\d+(\.\d+)?$/.test(text))
    return ambiguous(
      "ambiguous date: a number may count days, seconds or milliseconds; write it as in 1999-12-31",
    );
  if (/^[\d-]+[T ]\d\d:[\d:.]+ \d\d(:?\d\d)?$/i.test(text))
    return ambiguous(
      "ambiguous date: the offset has no sign; in a query string, write `+` as `%2B`",
    );
  // `<input type="datetime-local">` leaves the seconds out.
  return text.replace(/^([\d-]+[T ]\d\d:\d\d)(?=$|[Z+-])/i, "$1:00");
}

const folded = (text: string): string => text.trim().normalize().toLowerCase();

/** One of `values`, or else the text, for the type's own reader to refuse. */
function readValue(written: string, values: unknown[]): unknown {
  const text = written.trim();
  if (values.includes(text)) return text;
  const [number, boolean] = [readNumber(plain(text)), readBoolean(text)];
  const alike = [...new Set(values)].filter((value) =>
    typeof value === "string"
      ? folded(value) === folded(text)
      : value === number || value === boolean,
  );
  const spelt =
    alike.length > 1
      ? alike.filter((value) => typeof value !== "string" && `${value}` === folded(text))
      : alike;
  if (spelt.length === 1) return spelt[0];
  return alike.length > 1
    ? ambiguous(
        "ambiguous value: it could be any of several, such as two that differ only in letter case",
      )
    : text;
}

/** Whether a value counts as not given. A file input that is left empty sends a file with no name. */
export function isBlank(value: unknown, shape: Scalar | { values: unknown[] }): boolean {
  if (typeof value !== "string") return isFile(value) && value.size === 0 && value.name === "";
  if (shape === "string" || (typeof shape === "object" && shape.values.includes(value)))
    return false;
  return value.trim() === "";
}

/** The JSON that a value stands for, or a `Refusal`. */
export function readScalar(value: unknown, shape: Scalar | { values: unknown[] }): unknown {
  if (value === MALFORMED)
    return new Refusal(
      "the percent escapes are not UTF-8; encode the text with `encodeURIComponent`",
    );
  if (typeof value !== "string")
    return isFile(value) && shape !== "file"
      ? new Refusal("expected text, found a file", "type", {
          expected: "string",
          found: kindOf(value),
        })
      : value;
  if (typeof shape === "object")
    return shape.values.includes(value) ? value : readValue(value, shape.values);
  switch (shape) {
    case "string":
      return value;
    case "text":
      return value.trim();
    case "file":
      return mistyped(
        "a file",
        'found text; a form sends files with enctype="multipart/form-data"',
      );
    default:
      return { number: readNumber, bigint: readBigInt, boolean: readBoolean, date: readDate }[
        shape
      ](plain(value.trim()));
  }
}
