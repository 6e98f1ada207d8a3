import { codeFrameColumns } from "@babel/code-frame";
import { relativeSpecifier } from "../../model/modules/files.ts";
import type { Advice, Problem } from "../../syntax/diagnostics.ts";
import { positionOf } from "../../syntax/source.ts";

/** A compile error or warning, as data. Lines and columns count from 1. */
export interface Diagnostic extends Advice {
  severity: "error" | "warning";
  message: string;
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  /** The source lines around it, with the token underlined. */
  frame: string;
}

/** In the order of the text, with the compiled file's own first. */
export function toDiagnostics(problems: readonly Problem[], file: string): Diagnostic[] {
  const rank = ({ span }: Problem): string => (span.source.path === file ? "" : span.source.path);
  const sorted = [...problems].sort((a, b) =>
    rank(a) === rank(b) ? a.span.start - b.span.start : rank(a) < rank(b) ? -1 : 1,
  );
  return sorted.map(({ severity, message, note, help, span }) => {
    const [start, end] = [span.start, span.end].map((offset) => positionOf(span.source, offset));
    const location = {
      start: { line: start!.line, column: start!.column + 1 },
      end: { line: end!.line, column: end!.column + 1 },
    };
    const underlined = start!.line === end!.line ? location : { start: location.start };
    return {
      severity,
      message,
      ...(note && { note }),
      ...(help && { help }),
      file: span.source.path,
      ...location.start,
      endLine: location.end.line,
      endColumn: location.end.column,
      frame: codeFrameColumns(span.source.text, underlined, { linesAbove: 1, linesBelow: 0 }),
    };
  });
}

/** A path as seen from a folder that holds it. */
export function displayPath(path: string, cwd: string): string {
  const relative = relativeSpecifier(`${cwd.replace(/[\\/]$/, "")}/_`, path);
  return relative.startsWith("./") ? relative.slice(2) : path;
}

export function formatDiagnostic(
  { severity, message, note, help, file, line, column, frame }: Diagnostic,
  cwd: string,
): string {
  const heading = `${displayPath(file, cwd)}:${line}:${column}: ${severity === "warning" ? "warning: " : ""}${message}`;
  return [heading, frame, note && `  note: ${note}`, help && `  help: ${help}`]
    .filter(Boolean)
    .join("\n");
}

/** All of a file's compile errors. */
export class CompileError extends Error {
  // babel-plugin-macros passes on an error of this name without dressing it up.
  override name = "MacroError";
  declare readonly diagnostics: Diagnostic[];
  /** The other files that were read, since a change to one of them may be the cure. */
  declare readonly dependencies: string[];

  constructor(diagnostics: Diagnostic[], dependencies: string[], cwd: string) {
    const count = diagnostics.filter(({ severity }) => severity === "error").length;
    super(
      [
        `${count} derive error${count === 1 ? "" : "s"}`,
        ...diagnostics.map((each) => formatDiagnostic(each, cwd)),
      ].join("\n\n"),
    );
    // The fault is in the user's code, so our stack is noise, and so are these when Node prints it.
    this.stack = this.message;
    Object.defineProperties(this, {
      diagnostics: { value: diagnostics },
      dependencies: { value: dependencies },
    });
  }
}
