import * as t from "@babel/types";
import { imported, marked, markedName } from "../model/marks.ts";
import { remember } from "../syntax/lazy.ts";
import { globalName, literal, toIdentifier } from "../syntax/nodes.ts";
import type { TemplateKind } from "./parse.ts";
import { asData, asText, asValue, isAst, QuoteError } from "./splice.ts";
import { compileTemplate } from "./template.ts";
import { templateLiteral } from "./text.ts";

export type Expression = t.Expression;
export type Identifier = t.Identifier;
export type Statement = t.Statement;
export type TypeNode = t.TSType;
export type Member = t.ClassBody["body"][number];

type Tag<T> = (strings: TemplateStringsArray, ...values: unknown[]) => T;

/** Otherwise `parts.join(" + ")` would put "[object Object]" into the user's program. */
const NO_TEXT: PropertyDescriptor = {
  configurable: true,
  value(): never {
    throw new QuoteError(
      "quoted code is not text, and cannot be joined as a string; splice it, or use `quote.join` or `quote.text`",
    );
  },
};

function tag<T>(kind: TemplateKind, finish: (nodes: t.Node[]) => unknown): Tag<T> {
  const compiled = new WeakMap<TemplateStringsArray, ReturnType<typeof compileTemplate>>();
  return function template(strings, ...values) {
    try {
      const nodes = remember(compiled, strings, () => compileTemplate(kind, strings))(values);
      if (nodes[0]?.type === "ThisExpression") nodes[0] = marked(nodes[0], { kind: "value" });
      for (const node of nodes)
        if (Object.isExtensible(node)) Object.defineProperty(node, Symbol.toPrimitive, NO_TEXT);
      return finish(nodes) as T;
    } catch (error) {
      // A deep template would push the derive's own frame off the end of the stack.
      if (error instanceof QuoteError) Error.captureStackTrace?.(error, template);
      throw error;
    }
  };
}

/** Strings within strings are made one. */
function piecesOf(part: unknown): (string | Expression)[] {
  if (!isAst(part)) return [asText(part)];
  if (part.type === "StringLiteral") return [part.value];
  if (part.type !== "TemplateLiteral") return [asValue(part)];
  return part.quasis.flatMap(({ value }, index) => [
    value.cooked!,
    ...(part.expressions[index] ? piecesOf(part.expressions[index]) : []),
  ]);
}

type Operator = t.LogicalExpression["operator"] | t.BinaryExpression["operator"];

function join(operator: Operator, operands: readonly Expression[]): Expression {
  const isLogical = t.LOGICAL_OPERATORS.includes(operator);
  const type = isLogical ? "LogicalExpression" : "BinaryExpression";
  if (!isLogical && !t.BINARY_OPERATORS.includes(operator))
    throw new QuoteError(`\`quote.join\` takes an operator first, such as "+" or "&&"`);
  return operands.reduce((left, right) => ({ type, operator, left, right }) as Expression);
}

/**
 * Templates of TypeScript that give Babel nodes. Spliced nodes go in as they are, and plain values
 * become literals. A free name means the global, whatever the user's file declares.
 */
export const quote = {
  /** One expression. */
  expression: tag<Expression>("expression", ([node]) => node),
  /** Any number of statements. */
  statements: tag<Statement[]>("statements", (nodes) => nodes),
  /** Any number of class members, with their types and doc comments. */
  members: tag<Member[]>("members", (nodes) => nodes),
  /** A TypeScript type, for the signatures of members. */
  type: tag<TypeNode>("type", ([node]) => node),

  /** Plain data as a literal, even where a part of it looks like a node, as `{ type, name }` may. */
  literal: (data: unknown): Expression => asData(data),

  /** A new variable, which clashes with no other. It keeps `name` where it can. */
  local(name: string): Identifier {
    const valid = toIdentifier(name);
    const isSpecial = /^(arguments|eval|undefined|await)$/.test(valid);
    return markedName(isSpecial ? `_${valid}` : valid, { kind: "local" });
  },

  /** The global of a name that is known only while compiling, whatever the user's file declares. */
  global(name: string): Identifier {
    if (!t.isValidIdentifier(name))
      throw new QuoteError(`\`${name}\` is not a valid variable name`);
    return globalName(name);
  },

  /**
   * An export of a module, imported only if it is used. `source` is a package, a specifier as the
   * user's file would write it, or the absolute path or URL of a file, such as the derive's neighbour.
   */
  import(source: string | { readonly href: string }, name = "default"): Identifier {
    const specifier = typeof source === "string" ? source : source.href;
    const path = /^file:\/\/(?:\/(?=[A-Za-z]:))?(.*)/.exec(specifier)?.[1];
    return imported(path === undefined ? specifier : decodeURIComponent(path), name);
  },

  /** The operands with `operator` between them, or `empty` when there are none. */
  join(operator: Operator, operands: readonly Expression[], empty: unknown): Expression {
    return operands.length > 0 ? join(operator, operands.map(asValue)) : asValue(empty);
  },

  /** A string made of text and of expressions, as a template literal. */
  text(parts: readonly (string | Expression)[]): Expression {
    const text = templateLiteral(parts.flatMap(piecesOf));
    return text.expressions.length > 0 ? text : literal(text.quasis[0]!.value.cooked);
  },

  /** A `switch` statement. A case with no `values` is the default; none falls through by itself. */
  switch(
    subject: Expression,
    cases: readonly { values?: readonly unknown[]; body: readonly Statement[] }[],
  ): Statement {
    const clauses = cases.flatMap(({ values, body }) => {
      const tests = values?.map(asValue) ?? [null];
      const ended = t.isCompletionStatement(body.at(-1))
        ? [...body]
        : [...body, t.breakStatement()];
      const consequent = ended.some((each) => t.isDeclaration(each))
        ? [{ type: "BlockStatement", body: ended, directives: [] } as Statement]
        : ended;
      return tests.map((test, index): t.SwitchCase => ({
        type: "SwitchCase",
        test,
        consequent: index === tests.length - 1 ? consequent : [],
      }));
    });
    return { type: "SwitchStatement", discriminant: subject, cases: clauses };
  },
};
