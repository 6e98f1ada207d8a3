// What a file, a namespace or a `declare module` block exports.
import type * as t from "@babel/types";
import { dottedName } from "../../syntax/compat.ts";
import { remember } from "../../syntax/lazy.ts";
import { patternNames } from "../../syntax/names.ts";
import { keyName, nameOf, unwrap } from "../../syntax/nodes.ts";
import { type ImportOrigin, requiredSource, resolutionModeOf, type Scope } from "./scope.ts";

export interface Exports {
  /** A local name, or where the export comes from. */
  named: Map<string, string | ImportOrigin>;
  /** The names after `export type`, which are not there at run time. */
  typeOnly: Set<string>;
  stars: Omit<ImportOrigin, "name">[];
  /** The dotted name after `export =` or `module.exports =`. */
  assigned?: string[];
}

function declaredNames(declaration: t.Node | null | undefined): string[] {
  if (declaration?.type === "VariableDeclaration") {
    return declaration.declarations.flatMap(({ id }) => patternNames(id).map(({ name }) => name));
  }
  const id = declaration && "id" in declaration ? declaration.id : undefined;
  return (id && dottedName(id)?.slice(0, 1)) ?? [];
}

const known = new WeakMap<Scope, Exports>();

export const exportsOf = (scope: Scope): Exports =>
  remember(known, scope, () =>
    readExports(scope.statements!, scope.module.isDeclaration || scope.parent !== undefined),
  );

function readExports(body: t.Statement[], isAmbient: boolean): Exports {
  const exports: Exports = { named: new Map(), typeOnly: new Set(), stars: [] };
  // Ambient code with no export list exports all that it declares.
  let exportsAll = isAmbient;
  for (const statement of body) {
    switch (statement.type) {
      case "ExportAllDeclaration":
      case "DeclareExportAllDeclaration":
        exports.stars.push({
          source: statement.source.value,
          typeOnly: statement.exportKind === "type",
          mode: resolutionModeOf(statement),
        });
        break;
      case "ExportDefaultDeclaration":
        readDefaultExport(statement.declaration, exports);
        break;
      case "DeclareExportDeclaration":
      case "ExportNamedDeclaration":
        if (!statement.declaration && !statement.source) exportsAll = false;
        if ("default" in statement && statement.default)
          readDefaultExport(statement.declaration!, exports);
        else readNamedExports(statement as t.ExportNamedDeclaration, exports);
        break;
      case "TSImportEqualsDeclaration":
        if (statement.isExport) exports.named.set(statement.id.name, statement.id.name);
        break;
      case "TSExportAssignment":
        exportsAll = false;
        exports.assigned = dottedName(statement.expression);
        break;
      case "ExpressionStatement":
        readCommonJsExport(statement.expression, exports);
    }
  }
  for (const name of exportsAll ? body.flatMap(declaredNames) : []) {
    if (!exports.named.has(name)) exports.named.set(name, name);
  }
  return exports;
}

function readDefaultExport(declaration: t.Node, { named }: Exports): void {
  const node = unwrap(declaration);
  named.set(
    "default",
    (node.type === "Identifier" ? node.name : declaredNames(node)[0]) ?? "default",
  );
}

function readNamedExports(statement: t.ExportNamedDeclaration, { named, typeOnly }: Exports): void {
  for (const name of declaredNames(statement.declaration)) named.set(name, name);
  for (const specifier of statement.specifiers ?? []) {
    const isNamed = specifier.type === "ExportSpecifier";
    const whole = specifier.type === "ExportNamespaceSpecifier" ? "*" : "default";
    const [name, exported] = [
      isNamed ? nameOf(specifier.local) : whole,
      nameOf(specifier.exported),
    ];
    const source = statement.source?.value;
    const isType = statement.exportKind === "type" || (isNamed && specifier.exportKind === "type");
    if (isType && named.has(exported)) continue;
    named.set(
      exported,
      source ? { source, name, typeOnly: isType, mode: resolutionModeOf(statement) } : name,
    );
    if (isType) typeOnly.add(exported);
    else typeOnly.delete(exported);
  }
}

function readCommonJsExport(expression: t.Expression, exports: Exports): void {
  if (expression.type !== "AssignmentExpression") return;
  const { left, right } = expression;
  const match = /^(?:module\.)?exports(?:\.([^.]+))?$/.exec(dottedName(left)?.join(".") ?? "");
  if (!match) return;
  const add = (name: string | undefined, value: t.Node): void => {
    const isPicked = value.type === "MemberExpression";
    const source = requiredSource(isPicked ? value.object : value);
    const picked = isPicked ? keyName({ ...value, key: value.property }) : "*";
    if (name === undefined) {
      if (source && !isPicked) exports.stars.push({ source, typeOnly: false });
    } else if (value.type === "Identifier") exports.named.set(name, value.name);
    else if (source && picked) exports.named.set(name, { source, name: picked, typeOnly: false });
  };
  if (match[1]) add(match[1], right);
  else if (right.type === "Identifier") exports.assigned = [right.name];
  else if (right.type !== "ObjectExpression") add(undefined, right);
  else {
    for (const entry of right.properties) {
      if (entry.type === "SpreadElement") add(undefined, entry.argument);
      else if (entry.type === "ObjectProperty") add(keyName(entry) ?? "", entry.value);
    }
  }
}
