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
  standIn,
  tagOf,
} from "./values.ts";

export interface DebugOptions {
  /** One field to a line, as Rust's `{:#?}`. */
  pretty?: boolean;
}

type Options = DebugOptions | undefined;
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
// Not literals: Babel spells those out as long lists of ranges, and Next.js's copy of it fails on them.
const NEEDS_ESCAPE = /* @__PURE__ */ new RegExp('["\\\\\\p{Cc}\\p{Cf}\\p{Cs}\\u2028\\u2029]', "gu");
const BARE_KEY = /* @__PURE__ */ new RegExp("^[\\p{ID_Start}$_][\\p{ID_Continue}$]*$|^\\d+$", "u");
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

const indented = (text: string): string => `${`\n${text}`.replaceAll("\n", "\n    ")},\n`;

/** `Name { a: 1 }` from parts such as `a: 1`. */
export function debugFields(name: string, parts: string[], options: Options): string {
  // `debugRest` found that the whole object is cut short.
  const last = parts.at(-1);
  if (last === CIRCULAR || last === TOO_DEEP) return last;
  const text = joined(parts, options);
  if (!text) return name || "{}";
  return `${name && `${name} `}{${options?.pretty ? indented(text) : ` ${text} `}}`;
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
  `[${text && options?.pretty ? indented(text) : text}]`;

export function debugSet<T>(set: Iterable<T>, item: Formatter<T>, options: Options): string {
  const text = joined(
    Array.from(set, (element) => item(element, options)),
    options,
  );
  return `{${text && options?.pretty ? indented(text) : text}}`;
}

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
  return BARE_KEY.test(key) ? key : debugString(key);
}

/** The parts for the properties outside `known`. */
export function debugEntries(
  record: object,
  value: Formatter<unknown>,
  options: Options,
  known?: string[],
): string[] {
  return Object.keys(record)
    .filter((key) => !known?.includes(key))
    .map((key) => `${label(key)}: ${value((record as Bag)[key], options)}`);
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
  const parts = debugCyclic(keys.length > 0 ? standIn(instance) : {}, () =>
    keys.map((key) => `${label(key)}: ${debugValue((instance as Bag)[key], options)}`),
  );
  return (contents === undefined ? [] : [contents]).concat(parts);
}

const MAX_DEPTH = 500;
const ancestors: object[] = [];

/** Starts on an object that may be part of a cycle. It gives the text for one that is cut short. */
export function enterDebug(value: object): string | undefined {
  if (ancestors.includes(value)) return CIRCULAR;
  if (ancestors.length > MAX_DEPTH) return TOO_DEEP;
  ancestors.push(value);
  return undefined;
}

export function leaveDebug(): void {
  ancestors.pop();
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
      joined(
        Array.from(elements, (item) => debugValue(item, options)),
        options,
      ),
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
