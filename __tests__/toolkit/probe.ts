import { diagnose, run } from "derive.macro/testing";
import { defineDerive } from "derive.macro/toolkit";

/** Options that offer one derive, named `Mine`. */
export const mine = (expand, options = {}) => ({
  derives: [defineDerive({ name: "Mine", expand, ...options })],
});

export const POINT = "/** @derive Mine */ export class Point { x = 1; y = 2; }";

/** The class that `source` exports as `Point`, with the members that `expand` writes. */
export const derived = (expand, source = POINT) => run(source, mine(expand)).Point;

/** The input that a derive is given for the last target in `source`. */
export function inputOf(source, options = {}) {
  let seen;
  expect(diagnose(source, { ...mine((input) => void (seen = input)), ...options })).toEqual([]);
  return seen;
}

export const textAt = ({ span }) => span.source.text.slice(span.start, span.end);

/** Each diagnostic as `token: message`. */
export const problemsOf = (source, options) =>
  diagnose(source, options).map(({ line, column, endColumn, message }) => {
    const token = source.split("\n")[line - 1].slice(column - 1, endColumn - 1);
    return `${token}: ${message}`;
  });
