// How generated code in one place gets at a variable that the user named in another.
import * as t from "@babel/types";
import type { Binding, Scope } from "../../model/modules/scope.ts";
import { dottedName } from "../../syntax/compat.ts";
import { didYouMean } from "../../syntax/diagnostics.ts";
import { remember } from "../../syntax/lazy.ts";
import { identifier, member } from "../../syntax/nodes.ts";
import { lateReference } from "./deferred-imports.ts";
import { constant } from "../emit/output.ts";
import type { Destination } from "../file-expansion.ts";
import { importOf } from "../../model/modules/import-routes.ts";

const aliases = new WeakMap<Binding, string>();

/** An expression for what `name` means in `home`, or `undefined` where that is the global. */
export function reach(name: t.Identifier, home: Scope, to: Destination): t.Expression | undefined {
  const { project, problems, output, module } = to.unit;
  const binding = project.binding(home, name.name, "value");
  if (!binding) return void checkGlobal(name, home, to);
  const place = name.start == null ? to.span : home.module.span(name);
  const namespace = to.scope.isWithin(binding.scope) ? undefined : namespaceExporting(binding);
  if (namespace) {
    const [outermost, ...path] = namespace;
    const root = reach(identifier(outermost!), binding.scope.parent!, to)!;
    return [...path, binding.name].reduce((holder, key) => member(holder, key), root);
  }
  if (binding.scope.module !== module) {
    const origin = importOf(project, binding);
    if (origin) return lateReference(binding, to.unit) ?? output.import(origin.source, origin.name);
    problems.error(
      place,
      `\`${name.name}\` is needed by the code derived in another file, and is not exported`,
      { help: `export \`${name.name}\`` },
    );
    return identifier(name.name);
  }
  const isVisible = to.scope.lookup(name.name, "value") === binding;
  if (binding.import && (binding.import.typeOnly || !isVisible))
    return output.import(binding.import.source, binding.import.name);
  // A class expression's own name holds in its helpers too, which are put where it does.
  if (isVisible || binding.nodes[0] === to.self?.node) return identifier(name.name);
  const between = scopesBetween(binding.scope, to.scope).find(
    (scope) => scope.statements && scope.lookup(name.name, "value") === binding,
  );
  if (between)
    return member(
      identifier(remember(aliases, binding, () => declareAlias(name.name, between, to))),
      "value",
    );
  problems.error(
    place,
    `\`${name.name}\` cannot be seen from the declaration that the derived code goes into`,
    { help: "move it to that declaration's scope, or give it a name that nothing there hides" },
  );
  return identifier(name.name);
}

const LOWERCASE_GLOBALS =
  /^(undefined|globalThis|global|window|self|document|navigator|location|process|console|crypto|performance|require|fetch|atob|btoa|structuredClone|parse(Int|Float)|is(NaN|Finite)|(en|de)codeURI(Component)?|(local|session)Storage|(set|clear)(Timeout|Interval)|queueMicrotask)$/;

/** No type checker or linter reads a doc comment, so a slip there would show only at run time. */
function checkGlobal({ name, start }: t.Identifier, home: Scope, { unit }: Destination): void {
  const { module } = home;
  if (start == null || /^[A-Z]|^__/.test(name) || LOWERCASE_GLOBALS.test(name)) return;
  if (!module.file.comments?.some((comment) => comment.start! < start && start < comment.end!))
    return;
  const hint = didYouMean(name, home.names("value"));
  unit.problems.error(
    module.span({ start, end: start + name.length }),
    `\`${name}\` cannot be found${hint}`,
    {
      help: hint
        ? undefined
        : `for text write \`"${name}"\`, and for a global \`globalThis.${name}\``,
    },
  );
}

/** `["A", "B"]` for what `namespace A.B` exports. */
function namespaceExporting({ scope, statement }: Binding): string[] | undefined {
  // In a declaration file, a namespace exports all that it declares.
  const isExported =
    t.isExportNamedDeclaration(statement) || /\.d\.[cm]?ts$/.test(scope.module.source.path);
  if (scope.node.type !== "TSModuleBlock" || !isExported) return undefined;
  const pathTo = (node: t.Node | null | undefined): string[] | undefined => {
    if (t.isExportNamedDeclaration(node)) return pathTo(node.declaration);
    if (!t.isTSModuleDeclaration(node)) return undefined;
    const inner = node.body === scope.node ? [] : pathTo(node.body);
    return inner && dottedName(node.id)?.concat(inner);
  };
  return scope.parent!.statements?.map(pathTo).find(Boolean);
}

/** From `outer` in to `inner`; empty if `outer` is not around it. */
function scopesBetween(outer: Scope, inner: Scope | undefined): Scope[] {
  if (!inner?.isWithin(outer)) return [];
  return inner === outer ? [inner] : [...scopesBetween(outer, inner.parent), inner];
}

/** Accessors, declared where the variable is not hidden, that read and write it as it is then. */
function declareAlias(name: string, scope: Scope, { unit }: Destination): string {
  const alias = unit.output.uniqueName(name);
  const next = `${name}Value`;
  const getter = t.objectMethod(
    "get",
    identifier("value"),
    [],
    t.blockStatement([t.returnStatement(identifier(name))]),
  );
  const write = t.expressionStatement(
    t.assignmentExpression("=", identifier(name), identifier(next)),
  );
  const setter = t.objectMethod(
    "set",
    identifier("value"),
    [identifier(next)],
    t.blockStatement([write]),
  );
  const declaration = scope.lookup(name, "value")!.statement;
  const statement = t.isExportNamedDeclaration(declaration) ? declaration.declaration : declaration;
  const isMutable =
    !statement || (t.isVariableDeclaration(statement) && statement.kind !== "const");
  unit.output
    .block(scope)
    .top.push(constant(alias, t.objectExpression(isMutable ? [getter, setter] : [getter])));
  return alias;
}
