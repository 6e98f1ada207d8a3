// Function-like macros: `dbg`, and those that `*.derive` files export.
import * as t from "@babel/types";
import { dbg } from "../derives/index.ts";
import { macroName } from "../model/input/attributes.ts";
import { marked } from "../model/marks.ts";
import type { Site } from "../model/requests/survey.ts";
import type { Binding } from "../model/modules/scope.ts";
import { forEachChild, identifier } from "../syntax/nodes.ts";
import { positionOf } from "../syntax/source.ts";
import type { Macro, MacroArgument } from "../toolkit/index.ts";
import { asValue } from "../toolkit/splice.ts";
import { generate } from "./context.ts";
import { link } from "./link/link.ts";
import { become } from "./emit/output.ts";
import { type Destination, statementOf, type Unit } from "./file-expansion.ts";
import { inferType } from "../model/evaluate/context.ts";

const isMacro = (value: unknown): value is Macro => (value as Macro | undefined)?.kind === "macro";

function suspends(node: t.Node): boolean {
  let found = t.isAwaitExpression(node) || t.isYieldExpression(node);
  if (!t.isFunction(node)) forEachChild(node, (child) => (found ||= suspends(child)));
  return found;
}

/** Replaces a call if it is a macro's. Gives the import that the macro came from. */
export function expandMacro(site: Site<t.CallExpression>, unit: Unit): Binding | undefined {
  const { node, scope } = site;
  const { module, reader, registry, problems, output } = unit;
  const span = module.span(node.callee);
  const binding = macroName(node.callee, scope)
    ? undefined
    : scope.lookup((node.callee as t.Identifier).name, "value");
  const macro = binding ? registry.load(binding.import!, span)?.value : dbg;
  if (!isMacro(macro)) return undefined;
  const spread = node.arguments.find((argument) => !t.isExpression(argument));
  if (spread) {
    problems.error(
      module.span(spread),
      `the arguments of \`${macro.name}\` are read at compile time, and cannot be spread`,
    );
    return binding;
  }
  const args = node.arguments.map((argument): MacroArgument => {
    let uses = 0;
    // The first use takes the argument's own node, since a request inside it is yet to be replaced.
    const take = (): t.Node => (uses++ === 0 ? argument : t.cloneNode(argument));
    return {
      node: marked(identifier("argument"), { kind: "argument", take }),
      syntax: argument as t.Expression,
      text: module.text(argument),
      span: module.span(argument),
      suspends: suspends(argument),
      get type() {
        return inferType(argument, reader.context(scope), false);
      },
    };
  });
  const statement = statementOf(site);
  const to: Destination = {
    unit,
    scope,
    block: output.block(statement.scope),
    anchor: statement.node,
    span,
  };
  const { line, column } = positionOf(module.source, span.start);
  const location = `${registry.setting.host.displayName(module.source.path)}:${line}:${column + 1}`;
  const result = generate(to, "macro", macro.name, false, (cx) =>
    asValue(macro.expand({ arguments: args, span, location }, cx)),
  );
  if (result) become(node, link(result, to)!);
  return binding;
}
