import { pushAncestor } from "./ancestors.ts";
import { variantName } from "./classes.ts";
import { isoText } from "./iso.ts";
import {
  type Bag,
  elementsOf,
  hasMethod,
  isObject,
  isPlain,
  keysOf,
  primitiveOf,
  tagOf,
} from "./values.ts";

export interface DebugOptions {
  /** One field to a line, as Rust's `{:#?}`. */
  pretty?: boolean;
}

/** `redacted` has the keys that the types around a value mask, for objects that have no type. */
type Options = (DebugOptions & { redacted?: string[] }) | undefined;
type Formatter<T> = (value: T, options: Options) => string;

const CIRCULAR = "[Circular]";
const TOO_DEEP = "...";

const ESCAPES: Record<string, string> = {
  "\n": "n",
  "\r": "r",
  "\t": "t",
  "\0": "0",
  '"': '"',
  "\\": "\\",
};
/** Quotes, backslashes, and Unicode's categories Cc, Cf, Cs, Zl and Zp. Hermes has no `\p`. */
const NEEDS_ESCAPE =
  // eslint-disable-next-line no-control-regex -- they are what it looks for
  /["\\\0-\x1f\x7f-\x9f\xad\u0600-\u0605\u061c\u06dd\u070f\u0890\u0891\u08e2\u180e\u200b-\u200f\u2028-\u202e\u2060-\u2064\u2066-\u206f\ud800-\udfff\ufeff\ufff9-\ufffb\u{110bd}\u{110cd}\u{13430}-\u{1343f}\u{1bca0}-\u{1bca3}\u{1d173}-\u{1d17a}\u{e0001}\u{e0020}-\u{e007f}]/gu;
const NOT_PLAIN_ASCII = /[^ !#-[\]-~]/;

const escape = (char: string): string =>
  `\\${ESCAPES[char] ?? `u{${char.codePointAt(0)!.toString(16)}}`}`;

export function debugString(value: string): string {
  if (typeof value !== "string") return String(value);
  return `"${NOT_PLAIN_ASCII.test(value) ? value.replace(NEEDS_ESCAPE, escape) : value}"`;
}

export const debugDate = (date: Date): string =>
  date && date.getTime() === date.getTime() ? isoText(date) : String(date);

const joined = (parts: string[], options: Options): string =>
  parts.join(options?.pretty ? ",\n" : ", ");

/** What stands between a pair of brackets. */
function enclosed(text: string, options: Options, isSpaced = false): string {
  if (repeats > MAX_REPEATS && text.length > MAX_REPEATS)
    text = text.slice(0, MAX_REPEATS) + TOO_DEEP;
  if (!text || !options?.pretty) return isSpaced ? ` ${text} ` : text;
  return `${`\n${text}`.replace(/\n/g, "\n    ")},\n`;
}

/** `Name { a: 1 }` from parts such as `a: 1`. */
export function debugFields(name: string, parts: string[], options: Options): string {
  // `debugRest` found that the whole object is cut short.
  const last = parts[parts.length - 1];
  if (last === CIRCULAR || last === TOO_DEEP) return last;
  const text = joined(parts, options);
  if (!text) return name || "{}";
  return `${name && `${name} `}{${enclosed(text, options, true)}}`;
}

/** The same for an instance of the class `type`, or of a subclass, which has its own name and fields. */
export function debugInstance(
  instance: object,
  type: object,
  name: string,
  parts: string[],
  known: string[],
  options: Options,
): string {
  const { constructor } = instance;
  if (constructor === type) return debugFields(name, parts, options);
  return debugFields(constructor.name, [...parts, ...debugRest(instance, known, options)], options);
}

/** `[1, 2]` from `1, 2`. */
export const debugItems = (text: string, options: Options): string =>
  `[${enclosed(text, options)}]`;

/** A loop, since Hermes allows few nested calls through built-ins such as `map`. */
function partsOf<T>(items: Iterable<T>, format: Formatter<T>, options: Options): string[] {
  const parts = [];
  for (const item of items) parts.push(`${format(item, options)}`);
  return parts;
}

export const debugSet = <T>(set: Iterable<T>, item: Formatter<T>, options: Options): string =>
  `{${enclosed(joined(partsOf(set, item, options), options), options)}}`;

export function debugMap<K, V>(
  map: Iterable<[K, V]>,
  key: Formatter<K>,
  value: Formatter<V>,
  options: Options,
): string {
  return debugSet(
    map,
    (entry) => `${key(entry[0], options)}: ${value(entry[1], options)}`,
    options,
  );
}

function label(key: string | symbol): string {
  if (typeof key === "symbol") return `[${String(key)}]`;
  return /^[A-Za-z$_][\w$]*$|^\d+$/.test(key) || isIdentifier(key) ? key : debugString(key);
}

function isIdentifier(key: string): boolean {
  try {
    // Not a literal, which Babel would spell out as long lists of ranges.
    return new RegExp("^[\\p{IDS}$_][\\p{IDC}$]*$", "u").test(key);
  } catch {
    return false;
  }
}

export const redacting = (options: Options, keys: string[]): Options => ({
  ...options,
  redacted: keys.concat(options?.redacted ?? []),
});

const entries = (
  holder: object,
  keys: string[],
  value: Formatter<unknown>,
  options: Options,
): string[] =>
  partsOf(
    keys,
    (key) =>
      `${label(key)}: ${options?.redacted?.includes(key) ? "<redacted>" : value((holder as Bag)[key], options)}`,
    options,
  );

/** The parts for the properties outside `known`. */
export function debugEntries(
  record: object,
  value: Formatter<unknown>,
  options: Options,
  known?: string[],
): string[] {
  const keys = Object.keys(record).filter((key) => !known?.includes(key));
  return entries(record, keys, value, options);
}

/** The parts for what a class's declaration does not list, such as a subclass's fields. */
export function debugRest(instance: object, known: string[], options: Options): string[] {
  const tag = tagOf(instance);
  const contents = debugContents(instance, tag, options);
  const keys = keysOf(instance, tag).filter(
    (key) =>
      !known.includes(key) &&
      key in instance &&
      typeof (instance as Bag)[key] !== "function" &&
      !(tag === "Array" && /^\d+$/.test(String(key))),
  );
  const format = (): string[] => entries(instance, keys, debugValue, options);
  // The instance may be an ancestor already, by a guard of its own, so a stand-in takes its place.
  if (!standIns.has(instance)) standIns.set(instance, {});
  const parts = keys.length > 0 ? debugCyclic(standIns.get(instance)!, format) : [];
  return (contents === undefined ? [] : [contents]).concat(parts);
}

const standIns = /* @__PURE__ */ new WeakMap<object, object>();

const MAX_DEPTH = 501;
/** Few objects can have a vast number of paths between them, so the text is cut past this many repeats. */
const MAX_REPEATS = 100_000;
/** Repeats are not looked for among the first objects, which are all that most values have. */
const UNCOUNTED = 10_000;

const ancestors: object[] = [];
let entered = 0;
let repeats = 0;
let printed: Set<object> | undefined;

/** Starts on an object that may be part of a cycle. It gives the text for one that is cut short. */
export function enterDebug(value: object): string | undefined {
  if (++entered > UNCOUNTED) {
    if ((printed ??= new Set()).has(value)) repeats += 1;
    printed.add(value);
    if (repeats > MAX_REPEATS) return TOO_DEEP;
  }
  const refusal = pushAncestor(ancestors, value, MAX_DEPTH);
  return refusal && (refusal === "cycle" ? CIRCULAR : TOO_DEEP);
}

export function leaveDebug(): void {
  ancestors.pop();
  if (ancestors.length > 0) return;
  entered = repeats = 0;
  printed = undefined;
}

export function debugCyclic<T>(value: object, format: () => T): T | string {
  const stub = enterDebug(value);
  if (stub) return stub;
  try {
    return format();
  } finally {
    leaveDebug();
  }
}

function debugContents(value: object, tag: string, options: Options): string | undefined {
  const elements = elementsOf(value, tag);
  if (elements)
    return debugItems(
      joined(partsOf(elements as unknown[], debugValue, options), options),
      options,
    );
  if (tag === "Map") return debugMap(value as never, debugValue, debugValue, options);
  if (tag === "Set") return debugSet(value as never, debugValue, options);
  if (tag === "Date") return debugDate(value as Date);
  return (primitiveOf(value, tag) as string | undefined)?.toString();
}

/** Formats a value whose type is known only now. */
export function debugValue(value: unknown, options?: DebugOptions): string {
  if (typeof value === "string") return debugString(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return `[Function${value.name && ` ${value.name}`}]`;
  if (!isObject(value)) return String(value);
  if (hasMethod(value, "toDebugString")) return value.toDebugString(options);
  return debugCyclic(value, () => {
    const contents = debugContents(value, tagOf(value), options);
    if (contents !== undefined) return contents;
    return isPlain(value)
      ? debugFields("", debugEntries(value, debugValue, options), options)
      : (variantName(value) ??
          debugFields(value.constructor.name, debugRest(value, [], options), options));
  });
}

/** What `dbg(expr)` becomes. `label` holds the place and the expression's text. */
export function dbg<T>(label: string, value: T, format: Formatter<T> = debugValue): T {
  console.error("%s", `${label} = ${format(value, { pretty: true })}`);
  return value;
}
