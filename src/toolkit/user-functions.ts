// What can be told of a function that an attribute was given, from its syntax.
import * as t from "@babel/types";
import { contains, unwrap } from "../syntax/nodes.ts";
import { type Expression, quote } from "./quote.ts";

/** The function in a form that can be handed on. `Codec.parse` is wrapped, since it may need its `this`. */
export const asCallback = (given: Expression): Expression =>
  unwrap(given).type === "MemberExpression" ? quote.expression`(value) => ${given}(value)` : given;

const PREDICATES = /^(test|includes|startsWith|endsWith|every|some|has|is[A-Z]\w*)$/;

function isBoolean(written: t.Node): boolean {
  const node = unwrap(written);
  switch (node.type) {
    case "BinaryExpression":
      return /^([<>]=?|[=!]==?|in|instanceof)$/.test(node.operator);
    case "LogicalExpression":
      return isBoolean(node.right);
    case "ConditionalExpression":
      return isBoolean(node.consequent) || isBoolean(node.alternate);
    case "CallExpression":
      return (
        t.isMemberExpression(node.callee) &&
        t.isIdentifier(node.callee.property) &&
        PREDICATES.test(node.callee.property.name)
      );
    default:
      return node.type === "BooleanLiteral" || t.isUnaryExpression(node, { operator: "!" });
  }
}

/** What a function that is written in place plainly gives: a promise, or a boolean with no way to throw. */
export function resultOf(given: Expression): "promise" | "boolean" | undefined {
  const node = unwrap(given);
  if (!t.isFunction(node)) return undefined;
  if (node.async) return "promise";
  if (contains(node.body, t.isThrowStatement)) return undefined;
  const returnsBoolean = (each: t.Node): boolean =>
    t.isReturnStatement(each) && each.argument != null && isBoolean(each.argument);
  return isBoolean(node.body) || contains(node.body, returnsBoolean) ? "boolean" : undefined;
}
