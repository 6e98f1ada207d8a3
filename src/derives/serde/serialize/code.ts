// The pieces that every writer is made of. A writer is a function of `value`, its `key` and its
// `depth` that gives JSON or throws a `SerializeError`.
import {
  type Expression,
  needsGuard,
  quote,
  reachOf,
  runtime,
  type Statement,
  type Type,
} from "../../../toolkit/index.ts";
import type { Site } from "../format/site.ts";

/** For a part whose errors are those of the whole. */
export const NO_KEY = quote.expression`undefined`;

export const deeper = (depth: Expression): Expression => quote.expression`${depth} + 1`;

/** The JSON of `value`. `key` goes into the path of an error. */
export const write = (
  type: Type,
  site: Site,
  value: Expression,
  key: unknown,
  depth: Expression,
): Expression =>
  site.into(type, value, key === undefined ? NO_KEY : quote.expression`${key}`, depth);

export const unfit = (what: string, value: Expression): Statement[] =>
  quote.statements`throw ${runtime("unfit")}(${what}, ${value});`;

/** Puts `key` into the path of whatever `body` throws. */
export const under = (key: unknown, body: Statement[]): Statement[] =>
  quote.statements`try { ${body}; } catch (error) { throw ${runtime("within")}(error, ${key}); }`;

/** Refuses a cycle, and any depth that the reader of the same type would refuse. */
export function guarded(
  type: Type,
  value: Expression,
  depth: Expression,
  body: Statement[],
): Statement[] {
  if (needsGuard(type, true))
    return quote.statements`${runtime("enter")}(${value}, ${depth}); try { ${body}; } finally { ${runtime("leave")}(); }`;
  return reachOf(type).recursive
    ? quote.statements`${runtime("checkDepth")}(${depth}); ${body};`
    : body;
}
