// Where a helper that is a constant goes: after all that it reads, and before all that read it.
import * as t from "@babel/types";
import { remember } from "../syntax/lazy.ts";
import { freeNames } from "../syntax/names.ts";
import { forEachChild } from "../syntax/nodes.ts";
import type { Block } from "./output.ts";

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

/** A constant is linked before those that it uses, and must be declared after them. */
export function insertConstant(list: t.Statement[], constant: t.Statement): void {
  const name = nameOf(constant);
  const user = list.findIndex((statement) => freeNames(statement).some((id) => id.name === name));
  list.splice(user < 0 ? list.length : user, 0, constant);
}

/** A constant that reads a class, as a table of its instances does, goes after it. Tells if it did. */
export function declareAfterClass(
  constant: t.Statement,
  className: string,
  block: Block,
  anchor: t.Node,
): boolean {
  const late = (block.after.get(anchor) ?? []).map(nameOf);
  if (!readsAtOnce(constant, [className, ...late])) return false;
  insertConstant(
    remember(block.after, anchor, () => []),
    constant,
  );
  for (const list of [block.top, block.before.get(anchor) ?? []]) {
    for (let index; (index = list.findIndex((each) => readsAtOnce(each, [nameOf(constant)]))) >= 0;)
      declareAfterClass(list.splice(index, 1)[0]!, className, block, anchor);
  }
  return true;
}
