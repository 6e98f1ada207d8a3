// Where a helper that is a constant goes: after all that it reads, and before all that read it.
import * as t from "@babel/types";
import { remember } from "../../syntax/lazy.ts";
import { freeNames } from "../../syntax/names.ts";
import { forEachChild } from "../../syntax/nodes.ts";
import type { Output } from "../emit/output.ts";
import type { Destination } from "../file-expansion.ts";

const nameOf = (statement: t.Statement): string | undefined =>
  t.isVariableDeclaration(statement)
    ? (statement.declarations[0]!.id as t.Identifier).name
    : undefined;

/** Whether running the statement reads one of the names, other than through a function that it makes. */
function readsAtOnce(statement: t.Statement, names: readonly (string | undefined)[]): boolean {
  const uses = new Set<t.Node>(freeNames(statement).filter(({ name }) => names.includes(name)));
  const reads = (node: t.Node): boolean => {
    let found = uses.has(node);
    if (!t.isFunction(node)) forEachChild(node, (child) => (found ||= reads(child)));
    return found;
  };
  return uses.size > 0 && reads(statement);
}

/** The declarations of helpers that name a statement's constant. Nothing else in a block's lists can. */
const usersOf = (constant: t.Statement, { helperUsers }: Output): t.Statement[] =>
  helperUsers.get(nameOf(constant)!) ?? [];

/** A constant is linked before those that it uses, and must be declared after them. */
export function insertConstant(list: t.Statement[], constant: t.Statement, output: Output): void {
  let index = list.length;
  for (const user of usersOf(constant, output)) {
    const at = list.lastIndexOf(user);
    if (at >= 0 && at < index) index = at;
  }
  list.splice(index, 0, constant);
}

/** A constant that reads a class, as a table of its instances does, goes after it. Tells if it did. */
export function declareAfterClass(
  constant: t.Statement,
  className: string,
  to: Pick<Destination, "unit" | "block" | "anchor">,
): boolean {
  const { unit, block, anchor } = to;
  const late = (block.after.get(anchor) ?? []).map(nameOf);
  if (!readsAtOnce(constant, [className, ...late])) return false;
  insertConstant(
    remember(block.after, anchor, () => []),
    constant,
    unit.output,
  );
  const readers = new Set(
    usersOf(constant, unit.output).filter((user) => readsAtOnce(user, [nameOf(constant)])),
  );
  for (const list of readers.size > 0 ? [block.top, block.before.get(anchor) ?? []] : []) {
    for (let index; (index = list.findIndex((each) => readers.has(each))) >= 0;)
      declareAfterClass(list.splice(index, 1)[0]!, className, to);
  }
  return true;
}
