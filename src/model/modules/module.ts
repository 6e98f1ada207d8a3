import { parse, type ParserPlugin } from "@babel/parser";
import type * as t from "@babel/types";
import { type SourceFile, type Span, spanOf } from "../../syntax/source.ts";
import { exportsOf } from "./exports.ts";
import { type Module, Scope } from "./scope.ts";

export type { Module };

export const isTypeScriptPath = (path: string): boolean => /\.[cm]?tsx?$/.test(path);
const isDeclarationPath = (path: string): boolean => /\.d\.([cm]?|\w+\.)ts$/.test(path);

class ParsedModule implements Module {
  readonly scope: Scope;
  readonly isDeclaration: boolean;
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

  exportedName(local: string): string | undefined {
    const { named, assigned, typeOnly } = exportsOf(this.scope);
    const names = [local, ...named.keys()];
    const name = names.find((each) => named.get(each) === local && !typeOnly.has(each));
    return name ?? (assigned?.join(".") === local ? "*" : undefined);
  }
}

export const createModule = (source: SourceFile, file: t.File, isTypeScript?: boolean): Module =>
  new ParsedModule(source, file, isTypeScript);

/** Outside the standard, and taken by TypeScript or by bundlers. */
const IMPORT_FORMS: ParserPlugin[] = [
  "deferredImportEvaluation",
  "deprecatedImportAssert",
  "exportDefaultFrom",
  "sourcePhaseImports",
];

/** The parser plugins for a file's language. Errors between the two decorator syntaxes are let by. */
export function parserPlugins(path: string, isTypeScript = isTypeScriptPath(path)): ParserPlugin[] {
  const language: ParserPlugin[] = isTypeScript
    ? [["typescript", { dts: isDeclarationPath(path) }]]
    : [["flow", { all: true }]];
  const jsx: ParserPlugin[] = /\.[cm]?ts$/.test(path) ? [] : ["jsx"];
  return [...language, ...jsx, ...IMPORT_FORMS, "decorators", "decoratorAutoAccessors"];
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
