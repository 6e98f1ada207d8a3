// The expansion from text to text, for callers that have no Babel pipeline of their own.
import { generate, type GeneratorResult } from "@babel/generator";
import { parse, type ParseError, type ParserOptions } from "@babel/parser";
import type * as t from "@babel/types";
import { createModule, type Module, parserPlugins } from "../model/modules/module.ts";
import { enableDecorators } from "../syntax/detect.ts";
import type { SourceFile } from "../syntax/source.ts";
import { checkSubclasses, expandModule, inspectModule, type Result } from "./index.ts";
import type { Inspected } from "./target.ts";
import { layOut } from "./emit/layout.ts";
import type { Setting } from "./registry.ts";
import { CompileError, type Diagnostic, toDiagnostics } from "./diagnostics/report.ts";

export interface Expanded extends Result {
  module: Module;
}

/** `name` picks the language, where the file's own does not. */
export function parseSource(source: SourceFile, cwd: string, name = source.path): t.File {
  const plugins = parserPlugins(name).filter((plugin) => !String(plugin).startsWith("decorator"));
  const options: ParserOptions = {
    sourceType: "unambiguous",
    allowReturnOutsideFunction: true,
    plugins,
  };
  enableDecorators(source.text, options);
  try {
    return parse(source.text, options);
  } catch (error) {
    const { message, loc } = error as Error & ParseError;
    if (!loc) throw error;
    const span = { source, start: loc.index, end: loc.index + 1 };
    const problem = {
      severity: "error",
      message: `syntax error: ${message.replace(/\.? \(\d+:\d+\)$/, "")}`,
      span,
    } as const;
    throw new CompileError(toDiagnostics([problem], source.path), [], cwd);
  }
}

/** Parses and expands a file. A syntax error is thrown as a `CompileError` too. */
export function expandSource(source: SourceFile, setting: Setting): Expanded {
  const module = createModule(source, parseSource(source, setting.cwd));
  return { ...expandModule(module, setting), module };
}

export const inspectSource = (source: SourceFile, setting: Setting): Inspected[] =>
  inspectModule(createModule(source, parseSource(source, setting.cwd)), setting);

/** The warnings for subclasses whose superclasses derive, which no one file's expansion sees. */
export function subclassWarnings(source: SourceFile, setting: Setting): Diagnostic[] {
  try {
    return checkSubclasses(createModule(source, parseSource(source, setting.cwd)), setting);
  } catch (error) {
    // A file that does not parse is for its own compiler to report.
    if (error instanceof CompileError) return [];
    throw error;
  }
}

/**
 * The expanded file, with its types and any other syntax left as they were. Without source maps
 * it is taken to be for people, and is laid out.
 */
export function printModule({ file, source }: Module, sourceMaps = false): GeneratorResult {
  const printed = generate(
    file,
    {
      sourceMaps,
      sourceFileName: source.path,
      jsescOption: { minimal: true },
      importAttributesKeyword: "with",
    },
    source.text,
  );
  return sourceMaps ? printed : { ...printed, code: format({ ...source, text: printed.code }) };
}

/** Lays out a file as Babel printed it. */
export const format = (source: SourceFile): string => layOut(source.text, parseSource(source, "/"));
