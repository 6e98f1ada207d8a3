// What the hand-written classes share. They do the same checks as derived code, as cheaply as we know how.

export const sameNumber = (a, b) => a === b || (a !== a && b !== b);

export function mix(hash, value) {
  let mixed = Math.imul(hash ^ value, 0x85ebca6b) + 0x9e3779b9;
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

const float = new Float64Array(1);
const words = new Int32Array(float.buffer);

export function hashNumber(value) {
  if ((value | 0) === value) return value | 0;
  if (value !== value) return 1;
  float[0] = value;
  return mix(words[0], words[1]);
}

export function hashString(text) {
  let hash = text.length;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}

export const compareNumbers = (a, b) =>
  a < b ? -1 : a > b ? 1 : sameNumber(a, b) ? 0 : a !== a ? 1 : -1;

export const compareStrings = (a, b) => (a === b ? 0 : a < b ? -1 : 1);

const SPECIAL = /[^ !#-[\]-~]/;
export const quoted = (text) => (SPECIAL.test(text) ? JSON.stringify(text) : `"${text}"`);

export function refuse(what) {
  throw new TypeError(`bad ${what}`);
}

export const isObject = (json) => typeof json === "object" && json !== null && !Array.isArray(json);
export const string = (value) => (typeof value === "string" ? value : refuse("string"));
export const number = (value) => (Number.isFinite(value) ? value : refuse("number"));
export const boolean = (value) => (typeof value === "boolean" ? value : refuse("boolean"));
export const array = (value) => (Array.isArray(value) ? value : refuse("array"));

const DATE = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d))?$/;

export function date(text) {
  if (!DATE.test(string(text))) refuse("date");
  const value = new Date(text);
  // `Date` takes 30 February for a day in March.
  const day = text.charCodeAt(8) * 10 + text.charCodeAt(9) - 528;
  if (
    Number.isNaN(value.getTime()) ||
    (day > 28 && new Date(text.slice(0, 10)).getUTCDate() !== day)
  )
    refuse("date");
  return value;
}
