import * as t from "@babel/types";
import { forEachChild } from "./nodes.ts";

/** The keys under which only types stand. */
export const TYPE_KEYS = new Set([
  "typeAnnotation",
  "returnType",
  "typeParameters",
  "typeArguments",
  "superTypeParameters",
  "superTypeArguments",
  "implements",
]);

/** Whether an identifier under `parent[key]` names a variable, and not a property or label. */
export function isVariable(parent: t.Node, key: string): boolean {
  if (key === "property" || key === "key") return (parent as t.MemberExpression).computed === true;
  return key !== "label" && key !== "meta" && parent.type !== "PrivateName";
}

/** The identifiers that a pattern binds. */
export function patternNames(
  pattern: t.Node | null | undefined,
  into: t.Identifier[] = [],
): t.Identifier[] {
  if (!pattern) return into;
  if (pattern.type === "Identifier") into.push(pattern);
  else if (pattern.type === "AssignmentPattern") patternNames(pattern.left, into);
  else if (pattern.type === "RestElement") patternNames(pattern.argument, into);
  else if (pattern.type === "TSParameterProperty") patternNames(pattern.parameter, into);
  else if (pattern.type === "ObjectProperty") patternNames(pattern.value, into);
  else if (pattern.type === "ObjectPattern")
    pattern.properties.forEach((part) => patternNames(part, into));
  else if (pattern.type === "ArrayPattern")
    pattern.elements.forEach((part) => patternNames(part, into));
  return into;
}

function declaredBy(statement: t.Node | null | undefined, into: t.Identifier[]): void {
  if (statement?.type === "VariableDeclaration") {
    for (const declarator of statement.declarations) patternNames(declarator.id, into);
  } else if (statement?.type === "FunctionDeclaration" || statement?.type === "ClassDeclaration") {
    patternNames(statement.id, into);
  }
}

/** The `var`s under a node, which belong to the nearest function. */
export function hoistedNames(node: t.Node, into: t.Identifier[] = []): t.Identifier[] {
  forEachChild(node, (child) => {
    if (child.type === "VariableDeclaration") {
      if (child.kind === "var") declaredBy(child, into);
    } else if (
      t.isStatement(child) ||
      child.type === "SwitchCase" ||
      child.type === "CatchClause"
    ) {
      if (!t.isDeclaration(child)) hoistedNames(child, into);
    }
  });
  return into;
}

/** The names that a node brings into scope for its children, or `undefined` if it is no scope. */
export function scopeNames(node: t.Node): t.Identifier[] | undefined {
  const names: t.Identifier[] = [];
  switch (node.type) {
    case "FunctionExpression":
    case "FunctionDeclaration":
    case "ArrowFunctionExpression":
    case "ObjectMethod":
    case "ClassMethod":
    case "ClassPrivateMethod":
      if (node.type === "FunctionExpression") patternNames(node.id, names);
      for (const parameter of node.params) patternNames(parameter, names);
      return node.body.type === "BlockStatement" ? hoistedNames(node.body, names) : names;
    case "BlockStatement":
    case "StaticBlock":
      for (const statement of node.body) declaredBy(statement, names);
      return names;
    case "SwitchStatement":
      for (const statement of node.cases.flatMap((each) => each.consequent))
        declaredBy(statement, names);
      return names;
    case "ForStatement":
      declaredBy(node.init, names);
      return names;
    case "ForInStatement":
    case "ForOfStatement":
      declaredBy(node.left, names);
      return names;
    case "CatchClause":
      return patternNames(node.param);
    case "ClassExpression":
      return patternNames(node.id);
    default:
      return undefined;
  }
}

/** The variables that code uses and does not declare. */
export function freeNames(root: t.Node): t.Identifier[] {
  const free: t.Identifier[] = [];
  /** How many of the scopes around the current node declare each name. */
  const bound = new Map<string, number>();
  const count = (names: t.Identifier[] | undefined, step: number): void =>
    names?.forEach(({ name }) => bound.set(name, (bound.get(name) ?? 0) + step));
  const visit = (node: t.Node): void => {
    if (node.type === "Identifier") {
      if (!bound.get(node.name)) free.push(node);
      return;
    }
    const names = scopeNames(node);
    count(names, 1);
    forEachChild(node, (child, key) => {
      if (TYPE_KEYS.has(key) || (child.type === "Identifier" && !isVariable(node, key))) return;
      visit(child);
    });
    count(names, -1);
  };
  visit(root);
  return free;
}
