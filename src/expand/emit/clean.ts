// Takes out what was there only for the expansion: markers, `@derive` tags and their imports.
import * as t from "@babel/types";
import { calleeOf } from "../../model/input/attributes.ts";
import { looseList } from "../../model/input/doc-comments.ts";
import { MACRO } from "../../model/marks.ts";
import { type Site, surveyOf } from "../../model/requests/survey.ts";
import { type Binding, requiredSource } from "../../model/modules/scope.ts";
import { isVariable, patternNames, TYPE_KEYS } from "../../syntax/names.ts";
import { forEachChild, unwrap } from "../../syntax/nodes.ts";
import type { Unit } from "../file-expansion.ts";

function classAround(site: Site | undefined): Site<t.Class> | undefined {
  return !site || t.isClass(site.node)
    ? (site as Site<t.Class> | undefined)
    : classAround(site.parent);
}

/** Whether a class extends a parameter of the function around it. */
function isMixin({ node, scope }: Site<t.Class>): boolean {
  const parent = node.superClass && unwrap(node.superClass);
  return t.isIdentifier(parent) && t.isFunction(scope.lookup(parent.name, "value")?.scope.node);
}

/** Gives the imports that the markers came from. `used` has the offsets of those that a target has. */
export function removeMarkers(unit: Unit, used: Set<number>, targets: Set<t.Node>): Binding[] {
  const { module, reader, problems, output } = unit;
  return surveyOf(module).decorators.flatMap((site) => {
    const name = reader.attributeName(site.node, site.scope);
    if (name === undefined) return [];
    const callee = calleeOf(site.node);
    const holder = site.parent!.node as t.Class;
    const owner = classAround(site)!;
    const isStaticSkip = name === "skip" && (site.parent!.node as t.ClassProperty).static;
    // A superclass's attributes serve its subclasses, which an abstract one may have in other files.
    const isBase = (): boolean =>
      (owner.node as t.ClassDeclaration).abstract === true ||
      isMixin(owner) ||
      reader.subclassesOf(reader.classAt(owner)).length > 0;
    if (name !== "derive" && !used.has(callee.start!) && !isStaticSkip) {
      if (targets.has(owner.node))
        problems.error(module.span(callee), `\`@${name}\` has no effect here`, {
          help: "put it on the class, a field or a variant",
        });
      else if (!isBase())
        problems.error(
          module.span(callee),
          `\`@${name}\` has no effect, since \`${reader.classAt(owner).name}\` derives nothing`,
          { help: "add `@derive(...)` to the class" },
        );
    }
    output.edits.unshift(() => {
      const rest = holder.decorators!.filter((decorator) => decorator !== site.node);
      // With an empty list, the 2023-11 transform still emits its helper.
      holder.decorators = rest.length > 0 ? rest : null;
      if (site.node.leadingComments)
        holder.leadingComments = [...(holder.leadingComments ?? []), ...site.node.leadingComments];
    });
    return (callee.type === "Identifier" && site.scope.lookup(callee.name, "value")) || [];
  });
}

/** So that the output can be compiled again, as when an adapter and Babel both see a file. */
export function removeTags({ module }: Unit): void {
  const tags = surveyOf(module).requests.flatMap(({ tag }) => tag ?? []);
  for (const { comment, span, end, bracketed } of tags.sort(
    (a, b) => b.span.start - a.span.start,
  )) {
    const from = span.start - comment.start! - 2;
    const rest = comment.value.slice(from, end - comment.start! - 2);
    const length = bracketed ? rest.length : looseList(rest).length;
    const [before, after] = [comment.value.slice(0, from), comment.value.slice(from + length)];
    const isWholeLine = /^[ \t]*\r?\n/.test(after);
    comment.value = (isWholeLine ? before.replace(/\r?\n[ \t*]*$/, "") : before) + after;
    if (/^[\s*]*$/.test(comment.value)) comment.ignore = true;
  }
}

/** Removes every import of the macro, and those in `candidates` that nothing uses any more. */
export function removeImports(program: t.Program, candidates: Binding[]): void {
  const unused = new Set(candidates.filter((binding) => binding.import).map(({ name }) => name));
  const isImport = (node: t.Node): boolean =>
    t.isImportDeclaration(node) ||
    (t.isVariableDeclarator(node) &&
      requiredSource(t.isMemberExpression(node.init) ? node.init.object : node.init) !== undefined);
  const findUses = (node: t.Node): void =>
    forEachChild(node, (child, key) => {
      if (child.type === "Identifier" && isVariable(node, key)) unused.delete(child.name);
      else if (!TYPE_KEYS.has(key) && !isImport(child)) findUses(child);
    });
  if (unused.size > 0) findUses(program);

  const keeps = (statement: t.Statement): boolean => {
    if (statement.type === "TSImportEqualsDeclaration")
      return (
        !t.isTSExternalModuleReference(statement.moduleReference) ||
        statement.moduleReference.expression.value !== MACRO
      );
    if (statement.type === "ExpressionStatement")
      return requiredSource(statement.expression) !== MACRO;
    if (statement.type === "VariableDeclaration") {
      const isSpent = (each: t.VariableDeclarator): boolean =>
        isImport(each) &&
        (requiredSource(t.isMemberExpression(each.init) ? each.init.object : each.init) === MACRO ||
          patternNames(each.id).every(({ name }) => unused.has(name)));
      statement.declarations = statement.declarations.filter((each) => !isSpent(each));
      return statement.declarations.length > 0;
    }
    if (statement.type !== "ImportDeclaration") return true;
    const wasBare = statement.specifiers.length === 0;
    statement.specifiers = statement.specifiers.filter(({ local }) => !unused.has(local.name));
    return statement.source.value !== MACRO && (wasBare || statement.specifiers.length > 0);
  };
  const lists = new Set([program.body, ...candidates.map(({ scope }) => scope.statements ?? [])]);
  for (const statements of lists) {
    for (let index = statements.length - 1; index >= 0; index--) {
      if (keeps(statements[index]!)) continue;
      const [{ leadingComments }] = statements.splice(index, 1) as [t.Statement];
      const next = statements[index];
      // They may be a licence or a pragma.
      if (leadingComments && next)
        next.leadingComments = [...new Set([...leadingComments, ...(next.leadingComments ?? [])])];
    }
  }
}
