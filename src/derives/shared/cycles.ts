import {
  childTypes,
  type Expression,
  objectOf,
  type RuntimeName,
  quote,
  type Statement,
  reachOf,
  resolve,
  type Type,
} from "../../toolkit/index.ts";
import { runtime } from "./code.ts";

const isObjectType = (type: Type): boolean => type.kind === "object" || type.kind === "named";

/** Whether a collection can hold itself with no object in between, as `type Tree = Tree[]` can. */
function holdsItself(collection: Type): boolean {
  const reached = new Map(
    childTypes(collection)
      .map(resolve)
      .map((type) => [type.id, type]),
  );
  for (const type of reached.values()) {
    if (!isObjectType(type))
      for (const child of childTypes(type).map(resolve)) reached.set(child.id, child);
  }
  return reached.has(collection.id);
}

/**
 * Whether the code for a type must watch for cycles. Objects do, so most collections need not.
 * Set `throughUnknown` where the runtime does not watch the values that it is handed.
 */
export function needsGuard(type: Type, throughUnknown: boolean): boolean {
  const { recursive, open } = reachOf(type);
  if (isObjectType(type)) return recursive || (throughUnknown && open);
  return recursive && type.kind !== "union" && holdsItself(type);
}

/** An array that a cycle may pass through. Its callers pass over an empty one, to save its guard. */
export const isBranching = (type: Type): boolean =>
  type.kind === "array" && reachOf(type).recursive;

/** Whether every way from an object back to itself starts with one of its arrays, as in a tree. */
function loopsOnlyThroughArrays(type: Type): boolean {
  const object = objectOf(type);
  if (!object || object.index || (type.kind === "named" && type.definition.superclass))
    return false;
  const loops = object.fields.filter((field) => reachOf(field.type).recursive);
  return loops.length > 0 && loops.every((field) => field.type.kind === "array");
}

/**
 * As `needsGuard`, for walks that need only to finish, and so can watch any step of a cycle.
 * They watch a tree's arrays in place of its nodes, since most of those arrays are empty.
 */
export function needsRoom(type: Type, throughUnknown: boolean): boolean {
  if (type.kind === "array") return isBranching(type);
  const { open } = reachOf(type);
  return (
    needsGuard(type, throughUnknown) && ((throughUnknown && open) || !loopsOnlyThroughArrays(type))
  );
}

/**
 * Runs `code` as it is while the walk is shallow and small, and else returns `guarded`, a call of
 * the runtime. That call takes a function and no closure, which would slow the common path too.
 */
export const withinRoom = (
  room: RuntimeName,
  guarded: Expression,
  code: Statement[],
): Statement[] => quote.statements`
  if (!${runtime("descend")}(${runtime(room)})) return ${guarded};
  try { ${code}; } finally { ${runtime("ascend")}(${runtime(room)}); }
`;

/** A derived member as a function that takes the value first. */
export function memberAsFunction(
  self: Expression,
  isClass: boolean,
  name: string,
  arity: 1 | 2,
): Expression {
  if (!isClass) return quote.expression`${self}.${name}`;
  return arity === 1
    ? quote.expression`(value) => ${self}.prototype.${name}.call(value)`
    : quote.expression`(a, b) => ${self}.prototype.${name}.call(a, b)`;
}
