// What a `const` holds, by its syntax.
import * as t from "@babel/types";
import { dottedName } from "../../syntax/compat.ts";
import { unwrap } from "../../syntax/nodes.ts";
import type { Binding } from "./scope.ts";

/** The initialiser of a `const` that binds one name. */
export function constInitializer(binding: Binding): t.Expression | undefined {
  const [node] = binding.nodes;
  const { statement } = binding;
  const declaration =
    statement?.type === "ExportNamedDeclaration" ? statement.declaration : statement;
  if (node?.type !== "VariableDeclarator" || node.id.type !== "Identifier") return undefined;
  return t.isVariableDeclaration(declaration, { kind: "const" })
    ? (node.init ?? undefined)
    : undefined;
}

/** An expression without casts, and without an `Object.freeze` around it. */
export function unfreeze(expression: t.Node): t.Node {
  const node = unwrap(expression);
  const isFrozen =
    node.type === "CallExpression" && dottedName(node.callee)?.join(".") === "Object.freeze";
  return isFrozen && node.arguments[0] ? unwrap(node.arguments[0]) : node;
}

/** The object literal that a `const` holds. */
export function constObject(binding: Binding): t.ObjectExpression | undefined {
  const initializer = constInitializer(binding);
  const object = initializer && unfreeze(initializer);
  return object?.type === "ObjectExpression" ? object : undefined;
}
