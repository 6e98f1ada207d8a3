// Keeps generated code out of coverage reports, which find what to count by its place in the source.
import type * as t from "@babel/types";
import { forEachChild } from "../syntax/nodes.ts";

/** The generator maps a node that has no place to the place before it, and this one to nothing. */
const NOWHERE = { start: {}, end: {} } as t.SourceLocation;

function placeGenerated(node: t.Node, loc: t.SourceLocation | undefined): void {
  // Only the parser gives a node an offset.
  if (node.start == null) node.loc = loc;
  forEachChild(node, (child) => placeGenerated(child, loc));
}

/** For babel-plugin-istanbul, which passes over nodes that have no place. */
export const hideFromIstanbul = (root: t.Node): void => placeGenerated(root, undefined);

/** For tools that measure the output and read the source map, as those built on V8 do. */
export const hideFromSourceMap = (root: t.Node): void => placeGenerated(root, NOWHERE);

/** `cov_1x2y().s[0]++` */
function isCounter(node: t.Node | undefined): boolean {
  let inner = node?.type === "UpdateExpression" && !node.loc ? node.argument : undefined;
  while (inner?.type === "MemberExpression") inner = inner.object;
  return (
    inner?.type === "CallExpression" &&
    inner.callee.type === "Identifier" &&
    inner.callee.name.startsWith("cov_")
  );
}

/**
 * Runs `expand` on the code as it was written. A macro that comes with a preset runs after
 * babel-plugin-istanbul, which has by then made `x = 0` into `x = (counter++, 0)`.
 */
export function withoutCounters(root: t.Node, expand: () => void): void {
  const restores: (() => void)[] = [];
  const visit = (node: t.Node): void =>
    forEachChild(node, (child, key) => {
      const slots = node as unknown as Record<string, t.Node | null>;
      const isCounted =
        slots[key] === child &&
        child.type === "SequenceExpression" &&
        child.expressions.length === 2 &&
        isCounter(child.expressions[0]);
      if (isCounted) {
        slots[key] = child.expressions[1]!;
        restores.push(() => {
          child.expressions[1] = (slots[key] as t.Expression | null) ?? child.expressions[1]!;
          slots[key] = child;
        });
      }
      visit(isCounted ? slots[key]! : child);
    });
  visit(root);
  expand();
  for (const restore of restores) restore();
}
