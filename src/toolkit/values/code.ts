// Small pieces of generated code that many derives share.
import type { MapType, SetType } from "../../model/types/model.ts";
import { type Expression, quote } from "../quote.ts";
import { runtime } from "../runtime.ts";

/** A longer chain of `||` nests too deeply for the tools that walk the output, so more go in a loop. */
export const MAX_INLINE_TESTS = 32;

export const THIS = quote.expression`this`;

const OPPOSITES: Record<string, string> = {
  "===": "!==",
  "!==": "===",
  "==": "!=",
  "!=": "==",
  "&&": "||",
  "||": "&&",
};

/** The negation of a test, as a person would write it. */
export function not(test: Expression): Expression {
  if (test.type === "UnaryExpression" && test.operator === "!") return test.argument;
  const operator = "operator" in test ? OPPOSITES[test.operator] : undefined;
  if (operator && test.type === "BinaryExpression") return { ...test, operator } as Expression;
  if (operator && test.type === "LogicalExpression")
    return { ...test, operator, left: not(test.left), right: not(test.right) } as Expression;
  return quote.expression`!${test}`;
}

export const isNoObject = (value: Expression): Expression =>
  quote.expression`typeof ${value} !== "object" || !${value}`;

export const newCollection = ({ kind, hashed }: SetType | MapType): Expression =>
  quote.expression`new ${hashed ? runtime(kind === "set" ? "HashSet" : "HashMap") : quote.global(kind === "set" ? "Set" : "Map")}()`;
