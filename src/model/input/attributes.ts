// Decorators, doc tags and the third argument of `derive` all become one kind of attribute here.
import * as t from "@babel/types";
import { dottedName } from "../../syntax/compat.ts";
import { keyName, type Primitive, unwrap } from "../../syntax/nodes.ts";
import { type DocTag, parseTagArguments, readDocComment } from "./doc-comments.ts";
import { MACRO, marked, type UserMark } from "../marks.ts";
import type { Module } from "../modules/module.ts";
import type { Scope } from "../modules/scope.ts";
import type { Attribute, Meta } from "../types/model.ts";

export interface Annotations {
  docs: string;
  attributes: Attribute[];
}

function literalValue(node: t.Node): { value: Primitive } | undefined {
  if (t.isStringLiteral(node) || t.isNumericLiteral(node) || t.isBooleanLiteral(node))
    return { value: node.value };
  if (node.type === "NullLiteral") return { value: null };
  if (node.type === "BigIntLiteral") return { value: BigInt(node.value) };
  if (node.type === "TemplateLiteral" && node.quasis.length === 1)
    return { value: node.quasis[0]!.value.cooked };
  const isNegative = node.type === "UnaryExpression" && node.operator === "-";
  return isNegative && node.argument.type === "NumericLiteral"
    ? { value: -node.argument.value }
    : undefined;
}

export function readMeta(written: t.Node, mark: UserMark): Meta {
  const { module } = mark.scope;
  const syntax = unwrap(written);
  const base = { span: module.span(syntax), node: marked(written as t.Expression, mark) };
  const items = (nodes: (t.Node | null)[]): Meta[] =>
    nodes.flatMap((node) => (node ? [readMeta(node, mark)] : []));
  const pair = (name: string, key: t.Node, valueNode: t.Node): Meta => {
    const value = readMeta(valueNode, mark);
    return { kind: "pair", name, value, span: module.span(key), node: value.node };
  };
  const literal = literalValue(syntax);
  if (literal) return { ...base, kind: "literal", ...literal };
  switch (syntax.type) {
    case "Identifier":
      return { ...base, kind: "word", name: syntax.name };
    case "ObjectExpression":
      return { ...base, kind: "object", items: items(syntax.properties) };
    case "ArrayExpression":
      return { ...base, kind: "array", items: items(syntax.elements) };
    case "ObjectProperty":
    case "ObjectMethod": {
      const name = keyName(syntax);
      if (name === undefined) break;
      if (syntax.type === "ObjectProperty") return pair(name, syntax.key, syntax.value);
      const { params, body, async, generator, start, end, loc } = syntax;
      return pair(name, syntax.key, {
        type: "FunctionExpression",
        params,
        body,
        async,
        generator,
        start,
        end,
        loc,
      });
    }
    case "AssignmentExpression":
      if (syntax.operator !== "=" || syntax.left.type !== "Identifier") break;
      return pair(syntax.left.name, syntax.left, syntax.right);
    case "CallExpression":
      if (syntax.callee.type !== "Identifier") break;
      return {
        ...base,
        kind: "list",
        name: syntax.callee.name,
        items: items(syntax.arguments),
        span: module.span(syntax.callee),
      };
  }
  return { ...base, kind: "expression" };
}

/** A tag's arguments are parsed when first asked for, since most tags belong to other tools. */
export function tagAttribute(tag: DocTag, mark: UserMark): Attribute {
  const { module } = mark.scope;
  const loose = !tag.bracketed && tag.text.trim() !== "";
  let result: Pick<Attribute, "args" | "syntaxError"> | undefined;
  const parse = (text: string): Pick<Attribute, "args" | "syntaxError"> => {
    try {
      return {
        args: parseTagArguments(text, tag.textStart, module).map((node) => readMeta(node, mark)),
      };
    } catch (error) {
      const { pos = tag.textStart, message } = error as SyntaxError & { pos?: number };
      const start = Math.min(pos, tag.end - 1);
      const span = module.span({ start, end: start + 1 });
      return {
        args: undefined,
        syntaxError: { span, message: message.replace(/\.? \(\d+:\d+\)$/, "") },
      };
    }
  };
  const read = (): Pick<Attribute, "args" | "syntaxError"> => {
    if (tag.unclosed)
      return {
        args: undefined,
        syntaxError: { span: tag.span, message: "The `(` is never closed" },
      };
    if (!tag.bracketed && !loose) return { args: undefined };
    const whole = parse(tag.text);
    // Prose may follow on later lines.
    return whole.args || tag.bracketed ? whole : parse(/^\s*.*/.exec(tag.text)![0]);
  };
  return {
    name: tag.name,
    span: tag.span,
    spelling: "doc",
    loose,
    text: tag.text,
    get args() {
      return (result ??= read()).args;
    },
    get syntaxError() {
      return (result ??= read()).syntaxError;
    },
  };
}

/** The export of `derive.macro` that an expression names, as `derive`, `macro.derive` or an alias. */
export function macroName(node: t.Node, scope: Scope): string | undefined {
  const names = dottedName(node);
  const origin = names && scope.lookup(names[0]!, "value")?.import;
  if (origin?.source !== MACRO || names!.length > 2) return undefined;
  const isWhole = origin.name === "*" || origin.name === "default";
  if (names![1] !== undefined && !isWhole) return undefined;
  const name = names![1] ?? origin.name;
  return name === "default" || name === "*" ? "derive" : name;
}

export const calleeOf = (decorator: t.Decorator): t.Node =>
  decorator.expression.type === "CallExpression"
    ? decorator.expression.callee
    : decorator.expression;

export const decoratorsOf = (node: t.Node): t.Decorator[] => [
  ...((node as t.Class).decorators ?? []),
  ...(node.type === "TSParameterProperty" ? decoratorsOf(node.parameter) : []),
  ...(node.type === "AssignmentPattern" ? decoratorsOf(node.left) : []),
];

/** The doc comments on a declaration: before it, before its `export`, or among its decorators. */
export function docCommentsOf(node: t.Node, module: Module, statement?: t.Node): t.Comment[] {
  if (!module.file.comments?.length) return [];
  const decorators = decoratorsOf(node);
  const afterDecorators = decorators.map(({ end }) => {
    const gap = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;
    gap.lastIndex = end!;
    gap.test(module.source.text);
    return gap.lastIndex;
  });
  const starts = [statement?.start, node.start, decorators[0]?.start, ...afterDecorators];
  const comments = new Set(starts.flatMap((start) => module.docsBefore(start)));
  return [...comments].sort((a, b) => a.start! - b.start!);
}

export function readComments(comments: t.Comment[], mark: UserMark): Annotations {
  const parsed = comments.map((comment) => readDocComment(comment, mark.scope.module));
  const tags = parsed.flatMap((comment) => comment.tags).filter(({ name }) => name !== "derive");
  return {
    docs: parsed.findLast((comment) => comment.text)?.text ?? "",
    attributes: tags.map((tag) => tagAttribute(tag, mark)),
  };
}

export function decoratorAttribute(
  decorator: t.Decorator,
  name: string,
  mark: UserMark,
): Attribute {
  const { expression } = decorator;
  const args =
    expression.type === "CallExpression"
      ? expression.arguments.map((node) => readMeta(node, mark))
      : undefined;
  return { name, span: mark.scope.module.span(calleeOf(decorator)), spelling: "decorator", args };
}

/** `name: value` in the third argument of `derive`. `true` is the bare word, and `false` its absence. */
export function argumentAttributes(items: readonly Meta[]): Attribute[] {
  return items.flatMap((item) => {
    if (item.kind !== "pair") return [];
    // `default: false` gives a value.
    const flag =
      item.value.kind === "literal" && item.name !== "default" ? item.value.value : undefined;
    if (flag === false) return [];
    const args = flag === true ? undefined : [item.value];
    return [{ name: item.name, span: item.span, spelling: "argument", args }];
  });
}
