import * as t from "@babel/types";
import { imported, marked } from "../model/marks.ts";
import { remember } from "../syntax/lazy.ts";
import { globalName, identifier, literal } from "../syntax/nodes.ts";
import { asValue, QuoteError } from "./splice.ts";
import { compileTemplate, type TemplateKind, templateValue } from "./template.ts";

export type Expression = t.Expression;
export type Identifier = t.Identifier;
export type Statement = t.Statement;
export type TypeNode = t.TSType;
export type Member = t.ClassBody["body"][number];

type Tag<T> = (strings: TemplateStringsArray, ...values: unknown[]) => T;

function tag<T>(kind: TemplateKind, finish: (nodes: t.Node[]) => unknown): Tag<T> {
  const compiled = new WeakMap<TemplateStringsArray, ReturnType<typeof compileTemplate>>();
  return (strings, ...values) =>
    finish(remember(compiled, strings, () => compileTemplate(kind, strings))(values)) as T;
}

type Operator = t.LogicalExpression["operator"] | t.BinaryExpression["operator"];

function join(operator: Operator, operands: readonly Expression[]): Expression {
  const type = /^(&&|\|\||\?\?)$/.test(operator) ? "LogicalExpression" : "BinaryExpression";
  return operands.reduce((left, right) => ({ type, operator, left, right }) as Expression);
}

/**
 * Templates of TypeScript that give Babel nodes. Spliced nodes go in as they are, and plain values
 * become literals. A free name means the global, whatever the user's file declares.
 */
export const quote = {
  expression: tag<Expression>("expression", ([node]) => node),
  statements: tag<Statement[]>("statements", (nodes) => nodes),
  members: tag<Member[]>("members", (nodes) => nodes),
  type: tag<TypeNode>("type", ([node]) => node),

  /** A new variable, which clashes with no other. It keeps `name` where it can. */
  local(name: string): Identifier {
    const valid = t.toIdentifier(name);
    return marked(
      identifier(/^(arguments|eval|undefined|await)$/.test(valid) ? `_${valid}` : valid),
      { kind: "local" },
    );
  },

  /** The global of a name that is known only while compiling, whatever the user's file declares. */
  global(name: string): Identifier {
    if (!t.isValidIdentifier(name))
      throw new QuoteError(`\`${name}\` is not a valid variable name`);
    return globalName(name);
  },

  /** An export of a module, as the user's file would import it. It is imported only if it is used. */
  import(source: string, name = "default"): Identifier {
    return imported(source, name);
  },

  /** The operands with `operator` between them, or `empty` when there are none. */
  join(operator: Operator, operands: readonly Expression[], empty: unknown): Expression {
    return operands.length > 0 ? join(operator, operands) : asValue(empty);
  },

  /** A string made of text and of expressions, as a template literal. */
  text(parts: readonly (string | Expression)[]): Expression {
    const texts = [""];
    const expressions: Expression[] = [];
    const add = (part: string | Expression): void => {
      if (typeof part === "string") texts[texts.length - 1] += part;
      else if (part.type === "StringLiteral") add(part.value);
      else if (part.type === "TemplateLiteral") {
        part.quasis.forEach(({ value }, index) => {
          add(value.cooked!);
          if (part.expressions[index]) add(part.expressions[index] as Expression);
        });
      } else {
        expressions.push(part);
        texts.push("");
      }
    };
    parts.forEach(add);
    if (expressions.length === 0) return literal(texts[0]);
    const quasis = texts.map((text, index): t.TemplateElement => ({
      type: "TemplateElement",
      value: templateValue(text),
      tail: index === expressions.length,
    }));
    return { type: "TemplateLiteral", quasis, expressions };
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
