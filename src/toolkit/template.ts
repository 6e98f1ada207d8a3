// Parses a `quote` template once, into a function from the spliced values to fresh nodes.
import { parse, type ParseError } from "@babel/parser";
import * as t from "@babel/types";
import { TEMPLATE_NAME } from "../syntax/nodes.ts";
import {
  asKey,
  asList,
  asMemberAccess,
  asText,
  asType,
  asValue,
  isNothing,
  QuoteError,
} from "./splice.ts";

export type TemplateKind = "expression" | "statements" | "members" | "type";
type Builder<T> = (values: readonly unknown[]) => T;
type Loose = Record<string, unknown>;

const HOLES = /\$\$(\d+)\$\$/g;
const holeIn = (node: t.Node | null | undefined): number | undefined => {
  const match = node?.type === "Identifier" && /^\$\$(\d+)\$\$$/.exec(node.name);
  return match ? Number(match[1]) : undefined;
};
const fillText = (text: string, values: readonly unknown[]): string =>
  text.replace(HOLES, (_, index: string) => asText(values[Number(index)]));

const WRAPPERS: Record<TemplateKind, [string, string]> = {
  expression: ["async function* f() { (", "\n); }"],
  statements: ["async function* f() { ", "\n}"],
  members: ["class C extends B { ", "\n}"],
  type: ["type T = ", "\n"],
};

/** A fragment may belong to a loop or a class that another template has. */
const TOLERATED = new Set([
  "IllegalBreakContinue",
  "InvalidPrivateFieldResolution",
  "UnexpectedSuper",
  "DeclareClassFieldHasInitializer",
]);

function parseTemplate(kind: TemplateKind, strings: TemplateStringsArray): t.Node[] {
  const source = strings.map((text, index) => {
    if (index === 0) return text;
    // Two splices in a row are two statements or members, though they share a line.
    const isBetween =
      index < strings.length - 1 &&
      /^[ \t]+$/.test(text) &&
      /(^|[{};])\s*$/.test(strings[index - 1]!);
    return `$$${index - 1}$$${isBetween ? ";" : ""}${text}`;
  });
  const [before, after] = WRAPPERS[kind];
  try {
    const file = parse(before + source.join("") + after, {
      sourceType: "module",
      plugins: ["typescript"],
      errorRecovery: true,
    });
    const [error] = (file.errors ?? []).filter(({ reasonCode }) => !TOLERATED.has(reasonCode));
    if (error) throw error;
    const [wrapper, extra] = file.program.body as [
      t.FunctionDeclaration | t.ClassDeclaration | t.TSTypeAliasDeclaration,
      t.Node?,
    ];
    if (extra)
      throw Object.assign(new SyntaxError("Unexpected code after the end"), {
        loc: extra.loc!.start,
      });
    if (wrapper.type === "TSTypeAliasDeclaration") return [wrapper.typeAnnotation];
    return kind === "expression"
      ? [(wrapper.body.body[0] as t.ExpressionStatement).expression]
      : wrapper.body.body;
  } catch (error) {
    const { message, loc } = error as ParseError & Error;
    const lines = source.join("").split("\n");
    const line = Math.min(loc?.line ?? 1, lines.length);
    const shown = lines[line - 1]!.replace(HOLES, "${…}").trim();
    throw new QuoteError(
      `\`quote.${kind}\` cannot parse \`${shown}\`: ${message.replace(/\.? \(\d+:\d+\)$/, "")}`,
    );
  }
}

export function compileTemplate(
  kind: TemplateKind,
  strings: TemplateStringsArray,
): Builder<t.Node[]> {
  const nodes = parseTemplate(kind, strings);
  return compileList(
    nodes,
    kind === "members" ? "ClassBody" : kind === "statements" ? "BlockStatement" : "",
  );
}

/** The hole that stands for any number of items of a list, and what those items must be. */
function spliceIn(node: t.Node, parentType: string): Builder<t.Node[]> | undefined {
  const isStatement = node.type === "ExpressionStatement" && /Block|Case/.test(parentType);
  const isMember =
    node.type === "ClassProperty" &&
    !node.value &&
    !node.typeAnnotation &&
    !node.static &&
    !node.computed;
  const isProperty = node.type === "ObjectProperty" && node.shorthand;
  const isSpread = node.type === "SpreadElement" || node.type === "RestElement";
  const hole = holeIn(
    isStatement
      ? node.expression
      : isMember || isProperty
        ? node.key
        : isSpread && !("typeAnnotation" in node && node.typeAnnotation)
          ? node.argument
          : undefined,
  );
  if (hole === undefined) return undefined;
  if (!isSpread)
    return (values) =>
      asList(values[hole], isStatement ? "statement" : isMember ? "member" : "property");
  return (values) => {
    const value = values[hole];
    if (!Array.isArray(value)) return [{ type: node.type, argument: asValue(value) } as t.Node];
    return parentType.startsWith("Object") ? asList(value, "property") : value.map(asValue);
  };
}

function compileList(nodes: (t.Node | null)[], parentType: string): Builder<t.Node[]> {
  const parts = nodes.map((node) => {
    const many = node && spliceIn(node, parentType);
    return { many, one: many || !node ? undefined : compileNode(node) };
  });
  return (values) => {
    const built: t.Node[] = [];
    for (const { many, one } of parts) {
      if (many) for (const item of many(values)) built.push(item);
      else built.push(one?.(values) as t.Node);
    }
    return built;
  };
}

const DROPPED = new Set([
  "start",
  "end",
  "loc",
  "range",
  "extra",
  "leadingComments",
  "trailingComments",
  "innerComments",
]);

/** A name that is spliced whole, or pieced together as `is${name}`. */
function compileName(node: t.Node): Builder<unknown> | undefined {
  const hole = holeIn(node);
  if (hole !== undefined) return (values) => values[hole];
  return node.type === "Identifier" && node.name.includes("$$")
    ? (values) => fillText(node.name, values)
    : undefined;
}

function compileNode(node: t.Node): Builder<t.Node> {
  const hole = holeIn(node);
  if (hole !== undefined) return compileHole(node as t.Identifier, hole);
  if (node.type === "ExpressionStatement" && holeIn(node.expression) !== undefined) {
    const list = spliceIn(node, "Block")!;
    return (values) => {
      const body = list(values) as t.Statement[];
      return body.length === 1 && !t.isDeclaration(body[0])
        ? body[0]!
        : { type: "BlockStatement", body, directives: [] };
    };
  }
  const typeHole =
    node.type === "TSTypeReference" && !node.typeParameters ? holeIn(node.typeName) : undefined;
  if (typeHole !== undefined) return (values) => asType(values[typeHole]);
  if (
    (node.type === "MemberExpression" || node.type === "OptionalMemberExpression") &&
    !node.computed
  ) {
    const [object, name] = [compileNode(node.object), compileName(node.property)];
    const optional = node.type === "OptionalMemberExpression" ? node.optional : undefined;
    if (name)
      return (values) => asMemberAccess(object(values) as t.Expression, name(values), optional);
  }
  return compileParts(node);
}

function compileHole(node: t.Identifier, hole: number): Builder<t.Node> {
  const annotation = node.typeAnnotation && compileNode(node.typeAnnotation);
  if (!annotation && !node.optional) return (values) => asValue(values[hole]);
  return (values) =>
    ({
      ...asValue(values[hole]),
      optional: node.optional,
      typeAnnotation: annotation?.(values),
    }) as t.Node;
}

const BINDING_KEYS: Record<string, string> = {
  VariableDeclarator: "id",
  FunctionDeclaration: "id",
  AssignmentExpression: "left",
};

function compileParts(node: t.Node): Builder<t.Node> {
  const fixed: Loose = node.type === "Identifier" ? { extra: TEMPLATE_NAME } : {};
  const parts: [string, Builder<unknown>][] = [];
  const name =
    "key" in node && !(node as t.ObjectProperty).computed && node.key
      ? compileName(node.key)
      : undefined;
  for (const [key, value] of Object.entries(node) as [string, unknown][]) {
    if (DROPPED.has(key) || (name && key === "key")) continue;
    if (Array.isArray(value)) parts.push([key, compileList(value as t.Node[], node.type)]);
    else if (t.isNode(value)) parts.push([key, compileNode(value)]);
    else if (typeof value === "string" && value.search(HOLES) >= 0)
      parts.push([key, (values) => checkText(node, fillText(value, values))]);
    else if (node.type === "TemplateElement" && key === "value")
      parts.push([key, (values) => templateValue(fillText(node.value.cooked!, values))]);
    else fixed[key] = value;
  }
  const docs = /^(Class|TSDeclare)/.test(node.type)
    ? node.leadingComments?.filter(
        ({ type, value }) => type === "CommentBlock" && value.startsWith("*"),
      )
    : undefined;
  if (docs?.length)
    parts.push(["leadingComments", (values) => docs.map(({ value }) => docComment(value, values))]);
  const bindingKey = BINDING_KEYS[node.type];
  return (values) => {
    const built = { ...fixed };
    for (const [key, build] of parts) built[key] = build(values);
    if (name) Object.assign(built, asKey(name(values)));
    if (
      (bindingKey && t.isLiteral(built[bindingKey] as t.Node)) ||
      (built.params as t.Node[] | undefined)?.some((each) => t.isLiteral(each))
    ) {
      throw new QuoteError(
        "a plain value was spliced where a variable is needed; make one with `quote.local(name)`",
      );
    }
    return built as unknown as t.Node;
  };
}

/** Spliced text may make up a string or a valid name, and never any other code. */
function checkText(node: t.Node, text: string): string {
  if (node.type === "StringLiteral" || (node.type === "Identifier" && t.isValidIdentifier(text)))
    return text;
  throw new QuoteError(
    node.type === "Identifier"
      ? `\`${text}\` is not a valid variable name`
      : "nothing can be spliced into this kind of literal",
  );
}

export const templateValue = (cooked: string): t.TemplateElement["value"] => ({
  cooked,
  raw: JSON.stringify(cooked)
    .slice(1, -1)
    .replace(/\\(.)|`|\$(?=\{)|[\u2028\u2029]/g, (match, escaped?: string) =>
      escaped
        ? escaped === '"'
          ? escaped
          : match
        : match > "z"
          ? `\\u${match.charCodeAt(0).toString(16)}`
          : `\\${match}`,
    ),
});

function docComment(text: string, values: readonly unknown[]): t.CommentBlock {
  const filled = text.replace(HOLES, (_, index: string) =>
    isNothing(values[Number(index)]) ? "" : asText(values[Number(index)]),
  );
  // Users' text must not be able to end the comment.
  return {
    type: "CommentBlock",
    value: filled.replaceAll("*/", "*\\/").replace(/\n[ \t]*/g, "\n "),
  };
}
