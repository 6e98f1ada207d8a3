// Keeps generated code out of coverage reports, which find what to count by its place in the source.
import * as t from "@babel/types";
import { become } from "../expand/emit/output.ts";
import { remember } from "../syntax/lazy.ts";
import { freeNames, scopeNames } from "../syntax/names.ts";
import { contains, forEachChild, identifier, usesThis } from "../syntax/nodes.ts";

/** The generator maps a node that has no place to the place before it, and this one to nothing. */
const NOWHERE = { start: {}, end: {} } as t.SourceLocation;

/** Only the parser gives a node an offset. */
const isWritten = (node: t.Node): boolean => node.start != null;

/** A function that the expansion took from the user's code, with the nodes around it, outermost first. */
interface Copy {
  node: t.Function;
  ancestors: t.Node[];
}

/** The copies of each function that is no longer where the user wrote it, as those in attributes are not. */
function movedFunctions(root: t.Node): Copy[][] {
  const copies = new Map<t.SourceLocation, Copy[]>();
  const kept = new Set<t.SourceLocation | null | undefined>();
  const ancestors: t.Node[] = [];
  const visit = (node: t.Node): void => {
    if (isWritten(node)) kept.add(node.loc);
    // A copy has the parser's own location, and generated code one that was made up.
    else if (t.isFunction(node) && node.loc && "identifierName" in node.loc) {
      remember(copies, node.loc, () => []).push({
        node,
        ancestors: [...ancestors],
      });
      return;
    }
    ancestors.push(node);
    forEachChild(node, visit);
    ancestors.pop();
  };
  visit(root);
  return [...copies].flatMap(([loc, each]) => (kept.has(loc) ? [] : [each]));
}

/**
 * Declares a function at the end of the user's block, and has its copies refer to it. Each copy would
 * be counted by itself, V8 reports no function inside one that never ran, and a later range wins a line.
 */
function hoist(copies: Copy[]): t.Node[] {
  const [{ node, ancestors }] = copies as [Copy];
  const depth = ancestors.findLastIndex(
    (each, index) =>
      t.isBlock(each) &&
      (index === 0 || isWritten(each)) &&
      copies.every((copy) => copy.ancestors[index] === each),
  );
  const free = new Set(freeNames(node).map(({ name }) => name));
  const declaresFreeName = (each: t.Node): boolean =>
    [...(scopeNames(each) ?? []), ...(t.isClassExpression(each) && each.id ? [each.id] : [])].some(
      ({ name }) => free.has(name),
    );
  const staysPut =
    !(t.isExpression(node) || t.isObjectMethod(node, { kind: "method" })) ||
    usesThis(node) ||
    (t.isFunctionExpression(node) &&
      contains(node.body, (each) => t.isIdentifier(each) && each.name === node.id?.name)) ||
    contains(node, (each) => t.isPrivateName(each) || t.isSuper(each)) ||
    copies.some((copy) => copy.ancestors.slice(depth + 1).some(declaresFreeName));
  if (staysPut) return copies.map((copy) => copy.node);
  const name = `_attribute$${node.loc!.start.index}`;
  const { params, generator, async, loc } = node;
  const returned = (value: t.Expression): t.BlockStatement => ({
    ...t.blockStatement([{ ...t.returnStatement(value), loc: value.loc }]),
    loc: value.loc,
  });
  const body = t.isBlockStatement(node.body) ? node.body : returned(node.body);
  const shared = {
    type: "FunctionDeclaration",
    id: { ...identifier(name), loc },
    params,
    body,
    generator,
    async,
    loc,
  } as t.Statement;
  (ancestors[depth] as t.Block).body.push(shared);
  for (const { node: copy } of copies) {
    const use = identifier(name);
    become(copy, t.isObjectMethod(copy) ? t.objectProperty(copy.key, use, copy.computed) : use);
  }
  return [shared];
}

/** Gives `loc` to all but the user's own code, which includes the functions in attributes. */
function placeGenerated(root: t.Node, loc: t.SourceLocation | undefined): void {
  const counted = new Set(movedFunctions(root).flatMap(hoist));
  const visit = (node: t.Node): void => {
    if (counted.has(node)) return;
    if (!isWritten(node)) node.loc = loc;
    forEachChild(node, visit);
  };
  visit(root);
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
