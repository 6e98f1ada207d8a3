// Template literal types: building them, and matching strings against them.
import { blocked, isAny, literalsOf } from "./operators.ts";
import { leavesOf, type Origin, resolve, type TypeFactory } from "./factory.ts";
import type { Type } from "./model.ts";

const MAX_CHOICES = 1000;
const MAX_LENGTH = 10_000;

/** With only literals in it, a template is a union of literals, and so can be an enum or a record's keys. */
export function templateOf(types: TypeFactory, origin: Origin, written: (string | Type)[]): Type {
  const parts = written.map((part) =>
    typeof part !== "string" && isAny(part) ? types.keyword({ span: part.span }, "string") : part,
  );
  const holes = parts.filter((part) => typeof part !== "string");
  const broken = holes
    .flatMap((hole) => leavesOf(hole))
    .find((leaf) => resolve(leaf).kind !== "parameter" && templatePattern([leaf]) === undefined);
  if (broken) return blocked(types, origin, broken, "a primitive type");
  let texts = [""];
  for (const part of parts) {
    const choices =
      typeof part === "string" ? [part] : literalsOf(part)?.map(({ value }) => String(value));
    if (!choices || choices.length * texts.length > MAX_CHOICES)
      return types.template(origin, parts);
    texts = texts.flatMap((text) => choices.map((choice) => text + choice));
  }
  if (texts.some(({ length }) => length > MAX_LENGTH))
    return types.unreadable(origin, `\`${origin.text}\` grows too long`);
  return types.union(
    origin,
    texts.map((text) => types.literal({ span: origin.span }, text)),
  );
}

const PART_PATTERNS: Partial<Record<Type["kind"], string>> = {
  string: "[\\s\\S]*",
  number: "[-+]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?\\d+)?",
  bigint: "-?\\d+",
  boolean: "(?:true|false)",
  null: "null",
  undefined: "undefined",
};

/** The source of a regular expression for a template literal type, if it has one. */
export function templatePattern(parts: readonly (string | Type)[]): string | undefined {
  const escape = (text: string): string =>
    text
      .replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")
      .replace(
        /[\n\r\u2028\u2029]/g,
        (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
      );
  const join = (patterns: (string | undefined)[], separator: string): string | undefined =>
    patterns.includes(undefined) ? undefined : patterns.join(separator);
  const patternOf = (part: string | Type): string | undefined => {
    if (typeof part === "string") return escape(part);
    const type = resolve(part);
    if (type.kind === "literal") return escape(String(type.value));
    if (type.kind === "template") return sequence(type.parts);
    const choices = type.kind === "union" ? join(type.members.map(patternOf), "|") : undefined;
    return choices === undefined ? PART_PATTERNS[type.kind] : `(?:${choices})`;
  };
  const isOpen = (part: string | Type | undefined): boolean =>
    typeof part === "object" && resolve(part).kind === "string";
  const sequence = (items: readonly (string | Type)[]): string | undefined => {
    const patterns = items.map((part, index) => {
      const next = items[index + 1];
      if (!isOpen(part) || typeof next !== "string" || !isOpen(items[index + 2]))
        return patternOf(part);
      // Stopping at the first separator accepts the same strings, without quadratic backtracking.
      if (next === "") return "";
      return next.length === 1 ? `[^${escape(next)}]*` : `(?:(?!${escape(next)})[\\s\\S])*`;
    });
    return join(patterns, "");
  };
  const body = sequence(parts);
  return body === undefined ? undefined : `^${body}$`;
}
