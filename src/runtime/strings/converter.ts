// Makes the JSON that a type's reader takes out of keys and texts.
import { type Issue, issueAt, type Path } from "../serde/errors.ts";
import { type Bag, getOwn, setOwn } from "../values.ts";
import {
  type Entry,
  isOwn,
  MAX_LEVELS,
  MAX_VALUES,
  type Source,
  splitKey,
  tooMany,
  tooNested,
} from "./entries.ts";
import { ambiguous, isBlank, readScalar, Refusal } from "./scalars.ts";
import {
  type FieldShape,
  type ListShape,
  type ObjectShape,
  resolve,
  type Resolved,
  type Scalar,
  type Shape,
} from "./shapes.ts";

/** Stands in the JSON for a text that has an issue. No reader takes it, and no function of the user's sees it. */
const REFUSED = /* @__PURE__ */ Symbol();

export interface Reading {
  /** `undefined` if nothing was given. */
  json: unknown;
  issues: Issue[];
  /** For choosing among a union's members: how many tags are wrong, parts are taken, and parts are wrong or missing. */
  wrongTags: number;
  kept: number;
  wrong: number;
  /** The entries that no field of an object takes. */
  others?: Entry[];
}

const reading = (json?: unknown, kept = 0, wrong = 0): Reading => ({
  json,
  issues: [],
  wrongTags: 0,
  kept,
  wrong,
});

const refused = ({ message, code, params }: Refusal, path: Path): Reading => ({
  ...reading(REFUSED, 1, 1),
  issues: [issueAt(path, message, code, params)],
});

function absorb(whole: Reading, part: Reading): void {
  if (whole.issues.length < 100) whole.issues.push(...part.issues);
  whole.kept += part.kept;
  whole.wrong += part.wrong;
}

/** Unknown keys are shown to the reader, which may refuse them. */
export function jsonOf({ json, others = [] }: Reading): unknown {
  if (others.length === 0) return json;
  const whole = { ...(json as Bag) };
  for (const [key, value] of others) {
    const [name] = splitKey(key);
    if (getOwn(whole, name) === undefined)
      setOwn(whole, name, typeof value === "string" ? value : "");
  }
  return whole;
}

const hasPart = <Key extends string>(
  shape: Resolved,
  key: Key,
): shape is Extract<Resolved, Record<Key, unknown>> => typeof shape === "object" && key in shape;

const isScalar = (shape: Resolved): shape is Scalar | { values: unknown[] } =>
  typeof shape === "string" ? shape !== "any" : "values" in shape;

/** The members of a union, with those of the unions among them. */
const membersOf = (shape: Shape): Resolved[] => {
  const resolved = resolve(shape);
  return hasPart(resolved, "among") ? resolved.among.flatMap(membersOf) : [resolved];
};

function add<Key>(groups: Map<Key, Entry[]>, key: Key, entry: Entry): void {
  if (!groups.get(key)?.push(entry)) groups.set(key, [entry]);
}

const ANY_LIST: ListShape = { items: "any" };
const ANY_OBJECT: ObjectShape = { fields: [], rest: "any" };

export class Converter {
  /** Without this, a union inside itself would be read again for each member, at every level. */
  readonly #unions = new Map<object, Map<string, Reading>>();
  /** How many items separators have made. */
  #pieces = 0;

  constructor(readonly source: Source) {}

  read(entries: Entry[], given: Shape, path: Path, separator?: string): Reading {
    if (entries.length === 0) return reading();
    if (path.length > MAX_LEVELS) tooNested();
    const shape = resolve(given);
    if (shape === "any") return this.#any(entries, path);
    if (isScalar(shape)) return this.#scalar(entries, shape, path);
    if ("among" in shape) return this.#union(entries, shape, path, separator);
    if ("items" in shape) return this.#list(entries, shape, path, separator);
    const object = this.object(entries, shape, path);
    const isBlankObject = object.kept === 0 && object.others!.every(([, value]) => value === "");
    return isBlankObject ? reading() : object;
  }

  #any(entries: Entry[], path: Path): Reading {
    if (entries.length === 1 && entries[0]![0] === "") return this.#scalar(entries, "string", path);
    const isList = entries.every(([key]) => /^($|\[\d*\])/.test(key));
    return this.read(entries, isList ? ANY_LIST : ANY_OBJECT, path);
  }

  #scalar(entries: Entry[], shape: Scalar | { values: unknown[] }, path: Path): Reading {
    if (!entries.every(isOwn))
      return refused(new Refusal("expected one value, found keys under it"), path);
    const [first, second] = entries.filter(([, value]) => !isBlank(value, shape));
    if (!first) return reading();
    if (second)
      return refused(ambiguous("given more than once, where one value is expected"), path);
    const json = readScalar(first[1], shape);
    if (json instanceof Refusal) return refused(json, path);
    return reading(json, 1, typeof shape === "object" && !shape.values.includes(json) ? 1 : 0);
  }

  /** The entries of each item, or why they cannot be told. A tuple keeps its gaps, and a list closes them. */
  #items(entries: Entry[], isTuple: boolean, separator: string | undefined): Entry[][] | Refusal {
    if (entries.every(isOwn)) {
      const values = entries.flatMap(([, value]) => {
        if (separator === undefined || typeof value !== "string") return [value];
        const pieces = value.split(separator, MAX_VALUES + 1).map((piece) => piece.trim());
        if ((this.#pieces += pieces.length) > MAX_VALUES) tooMany();
        return isTuple ? pieces : pieces.filter(Boolean);
      });
      return values.length === 1 && values[0] === "" ? [] : values.map((value) => [["", value]]);
    }
    const groups = new Map<number, Entry[]>();
    for (const [key, value] of entries) {
      const [index, rest] = splitKey(key);
      if (index === "")
        return ambiguous(
          "ambiguous list: give every item an index, as in `a[0]` and `a[0][b]`, or none",
        );
      if (!/^\d+$/.test(index)) return new Refusal("expected a list, found a key that is no index");
      if (+index >= MAX_VALUES)
        return new Refusal("an index must be below 10,000", "limit", { limit: MAX_VALUES });
      add(groups, +index, [rest, value]);
    }
    const indexes = [...groups.keys()].sort((a, b) => a - b);
    const last = indexes[indexes.length - 1]!;
    if (isTuple && last > indexes.length + MAX_LEVELS)
      return new Refusal("the indexes leave a gap");
    return (isTuple ? Array.from({ length: last + 1 }, (_, at) => at) : indexes).map(
      (at) => groups.get(at) ?? [],
    );
  }

  #list(entries: Entry[], { first, items }: ListShape, path: Path, separator?: string): Reading {
    const groups = this.#items(entries, first !== undefined, separator);
    if (groups instanceof Refusal) return refused(groups, path);
    const list: unknown[] = [];
    const whole = reading(list);
    for (const group of groups) {
      const item = this.read(group, first?.[list.length] ?? items, [...path, list.length]);
      absorb(whole, item);
      if (first || item.json !== undefined) list.push(jsonOf(item) ?? null);
    }
    return whole.kept > 0 ? whole : reading();
  }

  /** What stands for a field that was not given, since text has no way to say "none". */
  #missing([, shape, role]: FieldShape, path: Path): unknown {
    const members = membersOf(shape);
    if (this.source.isForm && members.length === 1 && members[0] === "boolean") return false;
    if (role !== "required" || path.length > MAX_LEVELS) return undefined;
    if (members.some((each) => hasPart(each, "items") && !each.first)) return [];
    const [only] = members;
    if (members.length > 1 || !only || !hasPart(only, "fields")) return undefined;
    const empty = this.object([], only, path);
    return empty.wrong === 0 ? empty.json : undefined;
  }

  object(entries: Entry[], shape: ObjectShape, path: Path): Reading {
    const { isHeaders } = this.source;
    const keyOf = (name: string): string => (isHeaders ? name.toLowerCase() : name);
    const known = new Set(shape.fields.flatMap(([names]) => names.map(keyOf)));
    const dotted = [...known]
      .filter((name) => /[.[]/.test(name))
      .sort((a, b) => b.length - a.length);
    const groups = new Map<string, Entry[]>();
    let others: Entry[] = [];
    for (const entry of entries) {
      if (isOwn(entry) && entry[1] === "") continue;
      if (isOwn(entry))
        return {
          ...refused(
            new Refusal("expected keys under it, as in `a[b]` or `a.b`, found one value"),
            path,
          ),
          kept: 0.5,
          others: [],
        };
      const [name, rest] = splitKey(entry[0], dotted);
      if (known.has(name)) add(groups, name, [rest, entry[1]]);
      else others.push(entry);
    }

    const json: Bag = {};
    const whole = reading(json);
    for (const field of shape.fields) {
      const [names, part, role, separator] = field;
      for (const name of names) {
        const commas = isHeaders && keyOf(name) !== "set-cookie" ? "," : undefined;
        const value = this.read(
          groups.get(keyOf(name)) ?? [],
          part,
          [...path, name],
          separator ?? commas,
        );
        absorb(whole, value);
        if (role === "tag") whole.wrongTags += value.wrong;
        if (value.json !== undefined) setOwn(json, name, jsonOf(value));
      }
      if (names.some((name) => Object.hasOwn(json, name))) continue;
      const fallback = this.#missing(field, [...path, names[0]!]);
      if (fallback !== undefined) setOwn(json, names[0]!, fallback);
      else if (role === "required" || role === "tag") whole.wrong++;
    }
    for (const each of shape.flattened ?? []) {
      const part = this.root(others, each, path);
      absorb(whole, part);
      others = part.others ?? others;
      for (const [key, value] of Object.entries((part.json ?? {}) as Bag)) setOwn(json, key, value);
    }
    if (shape.rest) this.#rest(whole, others.splice(0), shape.rest, path);
    if (shape.version) json.$version ??= shape.version;
    return { ...whole, others };
  }

  #rest(whole: Reading, entries: Entry[], shape: Shape, path: Path): void {
    // Where nothing can nest, a dot is a part of the key.
    const isFlat = membersOf(shape).every(isScalar);
    const groups = new Map<string, Entry[]>();
    for (const [key, value] of entries) {
      const [name, rest] = isFlat && key[0] === "." ? [key.slice(1), ""] : splitKey(key);
      add(groups, name, [rest, value]);
    }
    for (const [name, group] of groups) {
      const value = this.read(group, shape, [...path, name]);
      absorb(whole, value);
      if (value.json !== undefined) setOwn(whole.json as Bag, name, jsonOf(value));
    }
  }

  /** As `read`, for an object that is there even with no entries: the whole input, or a flattened part. */
  root(entries: Entry[], shape: Shape, path: Path): Reading {
    const members = membersOf(shape).map((each) => (each === "any" ? ANY_OBJECT : each));
    const objects = members.filter((each): each is ObjectShape => hasPart(each, "fields"));
    return this.#best(objects.map((each) => this.object(entries, each, path))) ?? reading();
  }

  /** Of equals, the first. Under an unknown tag, that is the only issue. */
  #best(readings: Reading[]): Reading | undefined {
    const [best] = readings.sort(
      (a, b) => a.wrongTags - b.wrongTags || b.kept - a.kept || a.wrong - b.wrong,
    );
    return best?.wrongTags
      ? { ...best, issues: best.issues.filter(({ code }) => code === "ambiguous") }
      : best;
  }

  #union(entries: Entry[], shape: { among: Shape[] }, path: Path, separator?: string): Reading {
    const results = this.#unions.get(shape) ?? new Map<string, Reading>();
    this.#unions.set(shape, results);
    const key = JSON.stringify([path, separator, entries.length, entries[0]![0]]);
    const isNested = !entries.every(isOwn);
    const earlier = isNested ? results.get(key) : undefined;
    if (earlier) return earlier;

    const [[ownKey, text]] = entries as [Entry];
    // The member that would write this very text comes first: "7" is a number, and "007" a string.
    const rankOf = (member: Resolved, { json }: Reading): number => {
      if (!isScalar(member))
        return ownKey === "[]" || (Array.isArray(json) && json.length > 1) ? 0 : 5;
      if (member === "string") return 2;
      // These pass on any text, so they come after those that can refuse it.
      if (member === "date" || member === "text") return 4;
      return typeof text === "string" && String(json) === text.trim() ? 1 : 3;
    };
    const tried = membersOf(shape)
      .map((member) => ({ member, result: this.read(entries, member, path, separator) }))
      .filter(({ result }) => result.json !== undefined)
      .sort((a, b) => rankOf(a.member, a.result) - rankOf(b.member, b.result))
      .map(({ result }) => result);
    const clean = tried.filter(({ wrong }) => wrong === 0);
    const isMissing =
      !isNested && clean.length === 0 && entries.every(([, value]) => isBlank(value, "text"));
    const best = isMissing
      ? undefined
      : isNested
        ? this.#best(tried)
        : (clean[0] ?? tried.find(({ issues }) => issues.length > 0) ?? tried[0]);
    results.set(key, best ?? reading());
    return results.get(key)!;
  }
}
