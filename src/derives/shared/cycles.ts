import { childTypes, reachOf, resolve, type Type } from "../../toolkit/index.ts";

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
