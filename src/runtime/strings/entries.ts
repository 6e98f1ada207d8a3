// Every kind of input as one list of keys and values, and the parts of a key.
import { accepted, refuse } from "../serde/failure.ts";
import { kindOf } from "../serde/errors.ts";
import { isDictionary } from "../serde/read.ts";
import { isObject, tagOf } from "../values.ts";

/**
 * A query string, a `URL`, `URLSearchParams`, `FormData`, `Headers`, or a record of strings and lists
 * of them, such as `process.env` or a row of a CSV file.
 */
export type Strings = string | object;

export const MAX_VALUES = 10_000;
export const MAX_LEVELS = 32;

/** `key` is what is left of it, such as `.price[min]`, and "" at the value itself. */
export type Entry = readonly [key: string, value: unknown];

export interface Source {
  entries: Entry[];
  /** A browser leaves an unticked box out. */
  isForm: boolean;
  /** Their names have no case, and their lists have commas. */
  isHeaders: boolean;
}

/** Stands for a value whose percent escapes are no UTF-8. */
export const MALFORMED = /* @__PURE__ */ Symbol();

/** Ends the whole reading at once. */
export const overLimit = (message: string, limit: number): never =>
  accepted(refuse(message, "limit", { limit })) as never;

export const tooMany = (): never => overLimit("the input has more than 10,000 values", MAX_VALUES);
export const tooNested = (): never =>
  overLimit("the input is nested deeper than 32 levels", MAX_LEVELS);

/** `URLSearchParams` would put a replacement character in silence, and not every engine has it. */
function decoded(text: string): string | undefined {
  try {
    return text.replace(/\+/g, " ").replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent);
  } catch {
    return undefined;
  }
}

function queryPairs(text: string): [string, unknown][] {
  const isAddress = /^(\/|https?:\/\/)[^=&?]*(\?|$)/i.test(text);
  const query = isAddress ? (/^[^?#]*\?([^#]*)/.exec(text)?.[1] ?? "") : text.replace(/^\?/, "");
  const pairs = query.split("&", MAX_VALUES + 1);
  if (pairs.length > MAX_VALUES) tooMany();
  return pairs.filter(Boolean).map((pair) => {
    const [key] = pair.split("=", 1) as [string];
    return [decoded(key) ?? key, decoded(pair.slice(key.length + 1)) ?? MALFORMED];
  });
}

function pairsOf(input: unknown): Iterable<readonly [unknown, unknown]> {
  if (typeof input === "string") return queryPairs(input);
  const tag = tagOf(input as object);
  if (tag === "URL") return queryPairs((input as URL).search);
  if (isObject(input) && !Array.isArray(input)) {
    if (Symbol.iterator in input && tag !== "Set") return input as unknown as Map<string, unknown>;
    if (tag === "Object" && typeof input.then !== "function") return Object.entries(input);
  }
  const expected = "a query string, URLSearchParams, FormData, Headers or a record of strings";
  const found = kindOf(input);
  return accepted(
    refuse(`expected ${expected}, found ${found}`, "type", { expected, found }),
  ) as never;
}

export function sourceOf(input: unknown): Source {
  const entries: Entry[] = [];
  let count = 0;
  // A server's own parser may have made lists and objects, and numbers of some texts.
  const add = (key: string, value: unknown, level: number): void => {
    if (++count > MAX_VALUES) tooMany();
    if (level > MAX_LEVELS) tooNested();
    if (Array.isArray(value)) {
      if (value.length > MAX_VALUES) tooMany();
      const isNested = value.some((item) => Array.isArray(item) || isDictionary(item));
      value.forEach((item, at) => add(isNested ? `${key}[${at}]` : key, item, level + 1));
    } else if (isDictionary(value))
      for (const name of Object.keys(value)) add(`${key}[${name}]`, value[name], level + 1);
    else if (value != null)
      entries.push([
        key,
        /^(number|boolean|bigint)$/.test(typeof value) ? `${value as number}` : value,
      ]);
  };
  // A CSV parser leaves a file's byte-order mark on the first key.
  for (const [key, value] of pairsOf(input))
    add(`.${String(key).replace(/^\uFEFF/, "")}`, value, 1);
  const tag = tagOf(input as object);
  return { entries, isForm: tag === "FormData", isHeaders: tag === "Headers" };
}

/** An entry for the value itself: `tags` or `tags[]`. */
export const isOwn = ([key]: Entry): boolean => key === "" || key === "[]";

/** The first name in a key, and the rest. `dotted` are the known names that have a dot or a bracket. */
export function splitKey(key: string, dotted: string[] = []): [name: string, rest: string] {
  const whole = dotted.find(
    (name) =>
      key.startsWith(name, 1) && /^($|[.[])/.test(key.slice(name.length + 1, name.length + 2)),
  );
  if (key[0] === "." && whole !== undefined) return [whole, key.slice(whole.length + 1)];
  const match = /^(?:\.([^.[]*)|\[([^\]]*)\])(?=$|[.[])/.exec(key);
  return match ? [match[1] ?? match[2]!, key.slice(match[0].length)] : [key, ""];
}
