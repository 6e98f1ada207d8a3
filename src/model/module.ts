import { parse, type ParserPlugin } from "@babel/parser";
import * as t from "@babel/types";
import { dottedName } from "../syntax/compat.ts";
import { patternNames } from "../syntax/names.ts";
import { keyName, nameOf } from "../syntax/nodes.ts";
import { type SourceFile, type Span, spanOf } from "../syntax/source.ts";
import { type ImportOrigin, Scope } from "./scope.ts";

export const isTypeScriptPath = (path: string): boolean => /\.[cm]?tsx?$/.test(path);
const isDeclarationPath = (path: string): boolean => /\.d\.[cm]?ts$/.test(path);

export interface Exports {
  /** A local name, or where the export comes from. */
  named: Map<string, string | ImportOrigin>;
  stars: string[];
  /** The name after `export =` or `module.exports =`. */
  assigned?: string;
}

/** One parsed file. */
export class Module {
  readonly scope: Scope;
  readonly isDeclaration: boolean;
  #exports: Exports | undefined;
  #commentEnds: Map<number, t.Comment> | undefined;

  constructor(
    readonly source: SourceFile,
    readonly file: t.File,
    readonly isTypeScript: boolean = isTypeScriptPath(source.path),
  ) {
    this.scope = new Scope(this, file.program);
    this.isDeclaration = isDeclarationPath(source.path);
  }

  span(node: Pick<t.Node, "start" | "end">): Span {
    return spanOf(this.source, node);
  }

  text(node: t.Node): string {
    return this.source.text.slice(node.start ?? 0, node.end ?? 0);
  }

  /** The doc comments that stand right before an offset. `skip` is a token that may come between. */
  docsBefore(offset: number | null | undefined, skip = ""): t.Comment[] {
    const { text } = this.source;
    const comments = this.file.comments ?? [];
    if (offset == null || comments.length === 0) return [];
    this.#commentEnds ??= new Map(comments.map((comment) => [comment.end!, comment]));
    const docs: t.Comment[] = [];
    for (let at = offset; at > 0;) {
      const comment = this.#commentEnds.get(at);
      if (comment?.type === "CommentBlock" && text[comment.start! + 2] === "*")
        docs.unshift(comment);
      if (comment) at = comment.start!;
      else if (/\s/.test(text[at - 1] ?? "") || text[at - 1] === skip) at -= 1;
      else break;
    }
    return docs;
  }

  get exports(): Exports {
    return (this.#exports ??= readExports(this.file.program.body, this.isDeclaration));
  }

  /** A name under which a top-level binding is exported. */
  exportedName(local: string): string | undefined {
    const { named, assigned } = this.exports;
    if (named.get(local) === local) return local;
    for (const [name, target] of named) if (target === local) return name;
    return assigned === local ? "*" : undefined;
  }
}

function declaredNames(declaration: t.Node | null | undefined): string[] {
  if (declaration?.type === "VariableDeclaration") {
    return declaration.declarations.flatMap(({ id }) => patternNames(id).map(({ name }) => name));
  }
  const id = declaration && "id" in declaration ? declaration.id : undefined;
  return (id && dottedName(id)?.slice(0, 1)) ?? [];
}

function readExports(body: t.Statement[], isDeclaration: boolean): Exports {
  const exports: Exports = { named: new Map(), stars: [] };
  // A declaration file with no export list exports all that it declares.
  let exportsAll = isDeclaration;
  for (const statement of body) {
    if (statement.type === "ExportAllDeclaration") exports.stars.push(statement.source.value);
    else if (statement.type === "ExportDefaultDeclaration") {
      const { declaration } = statement;
      const local =
        declaration.type === "Identifier" ? declaration.name : declaredNames(declaration)[0];
      exports.named.set("default", local ?? "default");
    } else if (statement.type === "ExportNamedDeclaration") {
      if (!statement.declaration && !statement.source) exportsAll = false;
      readNamedExports(statement, exports);
    } else if (statement.type === "TSExportAssignment") {
      exportsAll = false;
      exports.assigned = dottedName(statement.expression)?.[0];
    } else if (statement.type === "ExpressionStatement")
      readCommonJsExport(statement.expression, exports);
  }
  for (const name of exportsAll ? body.flatMap(declaredNames) : []) {
    if (!exports.named.has(name)) exports.named.set(name, name);
  }
  return exports;
}

function readNamedExports(statement: t.ExportNamedDeclaration, { named }: Exports): void {
  for (const name of declaredNames(statement.declaration)) named.set(name, name);
  for (const specifier of statement.specifiers) {
    const whole = specifier.type === "ExportNamespaceSpecifier" ? "*" : "default";
    const name = specifier.type === "ExportSpecifier" ? nameOf(specifier.local) : whole;
    const source = statement.source?.value;
    named.set(nameOf(specifier.exported), source ? { source, name, typeOnly: false } : name);
  }
}

function readCommonJsExport(expression: t.Expression, exports: Exports): void {
  if (expression.type !== "AssignmentExpression") return;
  const { left, right } = expression;
  const match = /^(?:module\.)?exports(?:\.([^.]+))?$/.exec(dottedName(left)?.join(".") ?? "");
  if (!match) return;
  if (right.type === "Identifier") {
    if (match[1]) exports.named.set(match[1], right.name);
    else exports.assigned = right.name;
  } else if (right.type === "ObjectExpression" && !match[1]) {
    for (const entry of right.properties) {
      if (entry.type !== "ObjectProperty" || entry.value.type !== "Identifier") continue;
      exports.named.set(keyName(entry) ?? "", entry.value.name);
    }
  }
}

/** The parser plugins for a file's language. Errors between the two decorator syntaxes are let by. */
export function parserPlugins(path: string, isTypeScript = isTypeScriptPath(path)): ParserPlugin[] {
  const language: ParserPlugin[] = isTypeScript
    ? [["typescript", { dts: isDeclarationPath(path) }]]
    : [["flow", { all: true }]];
  const jsx: ParserPlugin[] = /\.[cm]?ts$/.test(path) ? [] : ["jsx"];
  return [...language, ...jsx, "decorators", "decoratorAutoAccessors"];
}

export function parseFile(source: SourceFile, isTypeScript?: boolean): ReturnType<typeof parse> {
  return parse(source.text, {
    sourceType: "module",
    plugins: parserPlugins(source.path, isTypeScript),
    errorRecovery: true,
    allowReturnOutsideFunction: true,
    attachComment: false,
  });
}
