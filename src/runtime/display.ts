import { debugValue } from "./debug.ts";
import { isObject, isPlain } from "./values.ts";

/** As a template literal would, except where that throws or says `[object Object]`: there, as `debug` does. */
export function displayOr(value: unknown, debug: (value: unknown) => string): string {
  if (!isObject(value)) return String(value);
  if (Array.isArray(value)) return displayList(value, displayValue);
  const isBare =
    typeof value.toString !== "function" ||
    (isPlain(value) &&
      !Object.prototype.hasOwnProperty.call(value, "toString") &&
      !(Symbol.toPrimitive in value));
  const text = isBare ? undefined : String(value);
  return text === undefined || /^\[object \w+\]$/.test(text) ? debug(value) : text;
}

export const displayValue = (value: unknown): string => displayOr(value, debugValue);

export const displayList = (
  list: unknown,
  item: (value: unknown, index: number) => unknown,
): string =>
  Array.isArray(list)
    ? displayCyclic(list, () => list.map((each, index) => `${item(each, index)}`).join(","))
    : displayValue(list);

const open = /* @__PURE__ */ new Set<unknown>();

export function displayCyclic(value: unknown, format: () => string): string {
  if (open.has(value)) return "[Circular]";
  open.add(value);
  try {
    return format();
  } finally {
    open.delete(value);
  }
}

/** The part of a placeholder after the colon. */
export interface FormatSpec {
  fill?: string;
  align?: string;
  plus?: boolean;
  alternate?: boolean;
  zero?: boolean;
  width?: number;
  precision?: number;
  style?: string;
}

const RADIXES: Record<string, number> = { x: 16, X: 16, o: 8, b: 2 };

function digitsOf(size: number | bigint, { style, precision }: FormatSpec): string {
  if (style === "e") return Number(size).toExponential(precision).replace("e+", "e");
  if (style) return style === "X" ? size.toString(16).toUpperCase() : size.toString(RADIXES[style]);
  return precision === undefined || typeof size === "bigint" ? `${size}` : size.toFixed(precision);
}

function numberText(value: number | bigint, spec: FormatSpec): string {
  const { plus, alternate, style, zero, width = 0 } = spec;
  if (typeof value === "number" && !Number.isFinite(value))
    return plus && value > 0 ? `+${value}` : `${value}`;
  const sign = value < 0 ? "-" : plus ? "+" : "";
  const prefix = sign + (alternate && style && style !== "e" ? `0${style.toLowerCase()}` : "");
  const digits = digitsOf(value < 0 ? -value : value, spec);
  return prefix + (zero ? digits.padStart(width - prefix.length, "0") : digits);
}

/** Widths count code points, as Rust's count `char`s. */
export function displayWith(value: unknown, spec: FormatSpec): string {
  const isNumber = typeof value === "number" || typeof value === "bigint";
  const text = isNumber
    ? numberText(value, spec)
    : [...displayValue(value)].slice(0, value == null ? undefined : spec.precision).join("");
  const { fill = " ", align = isNumber ? ">" : "<", width = 0 } = spec;
  const room = Math.max(0, width - [...text].length);
  const before = align === ">" ? room : align === "^" ? room >> 1 : 0;
  return fill.repeat(before) + text + fill.repeat(room - before);
}
