// Which properties of a class's instances cross.
import { type DeriveInput, type Field, leavesOf, resolve, skipList } from "../../toolkit/index.ts";
import { isAsync } from "./signatures.ts";

export const keyOf = (field: Field): string => (field.private ? `#${field.name}` : field.name);

/** An asynchronous arrow function stays live. Any other is made again, as a method would be. */
function isLive({ type, async }: DeriveInput["closures"][number]): boolean {
  if (async) return true;
  return leavesOf(type)
    .map(resolve)
    .some((leaf) => leaf.kind === "function" && isAsync(leaf.returns));
}

/** A bare `@skip` is for equality and JSON, so only `@skip("Kind")` leaves a field out. */
export const staysBehind = (field: Field): boolean =>
  (field.merged ?? [field]).some((each) => skipList(each)?.includes("Kind"));

export const carriedBy = ({ fields, closures }: DeriveInput): Field[] =>
  [...fields, ...closures.filter(isLive)].filter((field) => !staysBehind(field));
