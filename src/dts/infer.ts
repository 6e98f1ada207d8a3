// The type of a member whose template has no annotation, where its code leaves no doubt.
import * as t from "@babel/types";
import { grouped } from "./type-syntax.ts";

function unionOf(types: string[], empty: string): string {
  return types.includes("unknown") ? "unknown" : [...new Set(types)].join(" | ") || empty;
}

export function typeOfCode(node: t.Node | null | undefined): string {
  switch (node?.type) {
    case "StringLiteral":
    case "TemplateLiteral":
      return "string";
    case "NumericLiteral":
      return "number";
    case "BooleanLiteral":
      return "boolean";
    case "BigIntLiteral":
      return "bigint";
    case "NullLiteral":
      return "null";
    case "ArrayExpression":
      return `${grouped(unionOf(node.elements.map(typeOfCode), "never"))}[]`;
    case "ConditionalExpression":
      return unionOf([node.consequent, node.alternate].map(typeOfCode), "never");
    case "UnaryExpression":
      if (node.operator === "-") return typeOfCode(node.argument);
      return node.operator === "!" ? "boolean" : node.operator === "typeof" ? "string" : "unknown";
    case "BinaryExpression": {
      if (/^([!=]==?|[<>]=?|in|instanceof)$/.test(node.operator)) return "boolean";
      const sides = [node.left, node.right].map(typeOfCode);
      if (node.operator !== "+") return sides.includes("number") ? "number" : "unknown";
      if (sides.includes("string")) return "string";
      return sides.every((side) => side === "number") ? "number" : "unknown";
    }
    default:
      return "unknown";
  }
}

export function returnTypeOfCode({ body, async, generator }: t.ClassMethod): string {
  if (generator) return `globalThis.${async ? "Async" : ""}Generator<unknown>`;
  const results: string[] = [];
  t.traverseFast(body, (node) => {
    if (t.isFunction(node)) return t.traverseFast.skip;
    if (t.isReturnStatement(node)) results.push(node.argument ? typeOfCode(node.argument) : "void");
    return undefined;
  });
  if (results.length > 0 && !t.isCompletionStatement(body.body.at(-1))) results.push("undefined");
  const type = unionOf(results, "void");
  return async ? `globalThis.Promise<${type}>` : type;
}
