// How well a value fits the outline of a type, for choosing among members that no tag tells apart.
import { type Bag, getOwn, hasMethod, isObject, isPlain } from "../values.ts";
import { MAX_DEPTH } from "./errors.ts";
import { FAIL } from "./failure.ts";
import { isRecord } from "./read.ts";

/**
 * "any" keeps all that it is given. "shared" is a part that every member treats alike, and
 * "instance" one that writes itself. A function stands for a type that has a name.
 */
export type Outline =
  "string" | "number" | "boolean" | "any" | "shared" | "instance" | Shape | (() => Outline);

/** A "defaulted" key is always written but may be missing. An "alias" is read but never written. */
type Entry = [key: string, outline: Outline, role?: "required" | "defaulted" | "alias"];

interface Shape {
  values?: unknown[];
  /** A kind of value that is read, though never written. */
  tolerates?: "number" | "array";
  fields?: Entry[];
  rest?: Outline;
  /** Any other key is refused. */
  closed?: boolean;
  first?: Outline[];
  items?: Outline;
  among?: Outline[];
  /** Gives the JSON that `current` describes, or `FAIL`. */
  migrate?: (json: unknown) => unknown;
  current?: Outline;
}

type Resolved = Exclude<Outline, () => Outline>;

export interface Score {
  /** How many of the value's parts are kept, at every depth. */
  kept: number;
  /** How many cannot be read. */
  wrong: number;
  /** How many are not in the form that would be written. */
  tolerated: number;
}

/** The scores so far, by value and outline, so that nested unions take linear time. */
export type Scores = Map<object, Map<Outline, Score>>;

const resolved = /* @__PURE__ */ new WeakMap<object, Resolved>();

function resolve(outline: Outline): Resolved {
  if (typeof outline !== "function") return outline;
  if (!resolved.has(outline)) resolved.set(outline, resolve(outline()));
  return resolved.get(outline)!;
}

function at(object: Bag, key: string): unknown {
  const item = object[key];
  return typeof item === "function" || key === "__proto__" ? getOwn(object, key) : item;
}

const isCollection = (value: unknown): value is Set<unknown> =>
  isObject(value) && hasMethod(value, "has") && hasMethod(value, "values");

const listOf = (value: unknown): unknown[] =>
  Array.isArray(value) ? value : [...(value as Set<unknown>).values()];

const knows = ({ fields, rest }: Shape, key: string): Outline | undefined =>
  fields!.find(([name]) => name === key)?.[1] ?? rest;

/** Whether a value is of the outline's kind and has its literals and, unless `isPartial`, its required keys. */
export function fits(value: unknown, given: Outline, isPartial = false): boolean {
  const outline = resolve(given);
  if (typeof outline === "string")
    return outline === "instance"
      ? isObject(value) && hasMethod(value, "toJSON")
      : outline === "any" || outline === "shared" || typeof value === outline;
  const { values, among, fields } = outline;
  if (values) return values.includes(value);
  if (among) return among.some((each) => fits(value, each, isPartial));
  if (outline.items) return Array.isArray(value) || isCollection(value);
  if (!fields) return true;
  if (!isRecord(value)) return false;
  for (const [key, part, role] of fields) {
    const item = at(value, key);
    if (
      item === undefined
        ? role === "required" && !isPartial
        : item !== null && (resolve(part) as Shape).values?.includes(item) === false
    )
      return false;
  }
  return (
    isPartial ||
    !outline.closed ||
    Object.keys(value).every((key) => value[key] === undefined || knows(outline, key))
  );
}

export const byScore = (a: Score, b: Score): number =>
  +(a.wrong > 0) - +(b.wrong > 0) || b.kept - a.kept || a.tolerated - b.tolerated;

/** Measures values against outlines, remembering what it has seen. */
export class Scorer {
  readonly #scores: Scores = new Map();

  score(value: unknown, given: Outline, depth: number): Score {
    const outline = resolve(given);
    const isKept = isObject(value) && (outline === "any" || (outline as Shape).among);
    const known = isKept && this.#scores.get(value)?.get(outline);
    if (known) return known;
    const score = { kept: 1, wrong: 0, tolerated: 0 };
    // Stored before it is complete, so that a cycle ends.
    if (isKept) this.#scores.set(value, (this.#scores.get(value) ?? new Map()).set(outline, score));
    if (depth <= MAX_DEPTH) this.#measure(score, value, outline, depth);
    else throw new RangeError("too deep");
    return score;
  }

  #add(score: Score, value: unknown, outline: Outline, depth: number): void {
    if (typeof value === outline) return void score.kept++;
    const { kept, wrong, tolerated } = this.score(value, outline, depth + 1);
    score.kept += kept;
    score.wrong += wrong;
    score.tolerated += tolerated;
  }

  #measure(score: Score, value: unknown, outline: Resolved, depth: number): void {
    if (typeof outline === "string") {
      if (!fits(value, outline)) score.wrong++;
      // An instance knows its own form better than an object type that it happens to fit.
      else if (outline === "instance") score.kept = 1e6;
      else if (outline === "any" && isObject(value) && (Array.isArray(value) || isPlain(value)))
        for (const item of Object.values(value)) this.#add(score, item, outline, depth);
    } else if (outline.among) {
      const best = this.#best(value, outline.among, depth);
      Object.assign(score, best ? best.score : { wrong: 1 });
    } else if (outline.migrate) {
      const json = outline.migrate(value);
      if (json === FAIL) return void score.wrong++;
      Object.assign(score, this.score(json, outline.current!, depth));
      // What counts is how much is lost, and a migration may add keys.
      score.kept += this.score(value, "any", depth).kept - this.score(json, "any", depth).kept;
      if (json !== value) score.tolerated++;
    } else if (outline.tolerates) {
      if (outline.tolerates === (Array.isArray(value) ? "array" : typeof value)) score.tolerated++;
      score.kept = this.score(value, "any", depth).kept;
    } else {
      if (!fits(value, outline)) score.wrong++;
      if (outline.fields && isRecord(value)) this.#measureFields(score, value, outline, depth);
      if (outline.items && fits(value, outline))
        for (const [index, item] of listOf(value).entries())
          this.#add(score, item, outline.first?.[index] ?? outline.items, depth);
    }
  }

  #measureFields(score: Score, value: Bag, { fields, rest }: Shape, depth: number): void {
    for (const [key, part, role] of fields!) {
      const item = at(value, key);
      const isIgnored =
        item === undefined || (item === null && role !== "required" && !fits(null, part));
      if (!isIgnored) this.#add(score, item, part, depth);
      if (item === undefined ? role === "defaulted" : isIgnored || role === "alias")
        score.tolerated++;
    }
    for (const key of rest ? Object.keys(value) : [])
      if (!fields!.some(([name]) => name === key)) this.#add(score, value[key], rest!, depth);
  }

  #best(
    value: unknown,
    among: Outline[],
    depth: number,
  ): { outline: Outline; score: Score } | undefined {
    return among
      .filter((outline) => fits(value, outline))
      .map((outline) => ({ outline, score: this.score(value, outline, depth) }))
      .sort((a, b) => byScore(a.score, b.score))[0];
  }

  /**
   * Whether `larger` knows every key of the value that `smaller` knows, and more, and has its
   * required keys and literals wherever both look. Then `smaller` would only hide a bad value.
   */
  covers(value: unknown, larger: Outline, smaller: Outline, depth: number): boolean {
    let knowsMore = false;
    const settle = (item: unknown, given: Outline, level: number): Resolved => {
      const outline = resolve(given);
      const { among } = outline as Shape;
      return among
        ? settle(item, this.#best(item, among, level)?.outline ?? "any", level)
        : outline;
    };
    const compare = (item: unknown, wide: Outline, narrow: Outline, level: number): boolean => {
      if (!isObject(item) || wide === narrow) return true;
      const [a, b] = [settle(item, wide, level) as Shape, settle(item, narrow, level) as Shape];
      if (a.items && b.items && fits(item, a)) {
        return listOf(item).every((each, index) =>
          compare(each, a.first?.[index] ?? a.items!, b.first?.[index] ?? b.items!, level + 1),
        );
      }
      if (!a.fields || !b.fields) return true;
      if (!fits(item, a)) return false;
      return Object.keys(item).every((key) => {
        const [inA, inB] = [knows(a, key), knows(b, key)];
        if (item[key] === undefined || !inB)
          knowsMore ||= inA !== undefined && item[key] !== undefined;
        else return inA !== undefined && compare(item[key], inA, inB, level + 1);
        return true;
      });
    };
    return compare(value, larger, smaller, depth) && knowsMore;
  }
}
