// Copying a node key by key is slow in V8, and gives copies many hidden classes, which slow all
// that reads them. These few types make up nearly all generated code, so each has its own literal.
import type * as t from "@babel/types";

/** Gives what a copy has in the place of `parent[key]`, which is a node or a list of them. */
export type PartMaker<Context> = <Part>(
  part: Part,
  context: Context,
  parent: t.Node,
  key: string,
) => Part;

/** A copy with no types, comments or offsets, or `undefined` for a less common type of node. */
export function rebuild<Context>(
  node: t.Node,
  make: PartMaker<Context>,
  context: Context,
  loc: t.SourceLocation | undefined,
): t.Node | undefined {
  const { type } = node;
  switch (type) {
    case "MemberExpression": {
      const object = make(node.object, context, node, "object");
      const property = make(node.property, context, node, "property");
      return { type, object, property, computed: node.computed, loc };
    }
    case "CallExpression":
    case "NewExpression": {
      const callee = make(node.callee, context, node, "callee");
      const args = make(node.arguments, context, node, "arguments");
      return { type, callee, arguments: args, loc } as t.Node;
    }
    case "BinaryExpression":
    case "LogicalExpression":
    case "AssignmentExpression": {
      const left = make(node.left, context, node, "left");
      const right = make(node.right, context, node, "right");
      return { type, left, operator: node.operator, right, loc } as t.Node;
    }
    case "UnaryExpression":
    case "UpdateExpression": {
      const argument = make(node.argument, context, node, "argument");
      return { type, operator: node.operator, prefix: node.prefix, argument, loc } as t.Node;
    }
    case "IfStatement":
    case "ConditionalExpression": {
      const test = make(node.test, context, node, "test");
      const consequent = make(node.consequent, context, node, "consequent");
      const alternate = node.alternate && make(node.alternate, context, node, "alternate");
      return { type, test, consequent, alternate, loc } as t.Node;
    }
    case "ExpressionStatement":
      return { type, expression: make(node.expression, context, node, "expression"), loc };
    case "ReturnStatement":
    case "ThrowStatement": {
      const argument = node.argument && make(node.argument, context, node, "argument");
      return { type, argument, loc } as t.Node;
    }
    case "VariableDeclaration": {
      const declarations = make(node.declarations, context, node, "declarations");
      return { type, declarations, kind: node.kind, loc };
    }
    case "VariableDeclarator": {
      const id = make(node.id, context, node, "id");
      return { type, id, init: node.init && make(node.init, context, node, "init"), loc };
    }
    case "BlockStatement": {
      const body = make(node.body, context, node, "body");
      const directives = node.directives && make(node.directives, context, node, "directives");
      return { type, body, directives, loc };
    }
    case "StringLiteral":
    case "NumericLiteral":
    case "BooleanLiteral":
      return { type, value: node.value, loc } as t.Node;
    case "ThisExpression":
    case "NullLiteral":
      return { type, loc };
    default:
      return undefined;
  }
}
