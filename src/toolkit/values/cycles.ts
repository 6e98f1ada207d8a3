// Where code must watch for cycles.
import { objectOf, resolve } from "../../model/types/factory.ts";
import type { Type } from "../../model/types/model.ts";
import { reachOf } from "../cycles.ts";
import type { RuntimeName } from "../runtime.ts";
import { childTypes } from "../walk.ts";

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
export function needsBudget(type: Type, throughUnknown: boolean): boolean {
  if (type.kind === "array") return isBranching(type);
  const { open } = reachOf(type);
  return (
    needsGuard(type, throughUnknown) && ((throughUnknown && open) || !loopsOnlyThroughArrays(type))
  );
}

/** How a walk that needs only to finish counts its steps, and what it calls once they are spent. */
export interface CycleBudget {
  budget: RuntimeName;
  slowPath: RuntimeName;
  /** The runtime does not count the steps through values of unknown type. */
  throughUnknown?: boolean;
}
