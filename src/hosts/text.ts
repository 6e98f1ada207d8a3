// Expands one file for a tool that takes text. This loads the compiler, so it is required only when needed.
import { generate, type GeneratorResult } from "@babel/generator";
import type * as t from "@babel/types";
import type { Result } from "../expand/index.ts";
import type { Options } from "../expand/options.ts";
import { CompileError, type Diagnostic, formatDiagnostic } from "../expand/diagnostics/report.ts";
import { expandSource, printModule } from "../expand/source.ts";
import { forEachChild } from "../syntax/nodes.ts";
import { nodeHost } from "../node/host.ts";
import type { SourceFile } from "../syntax/source.ts";
import { hideFromSourceMap } from "./coverage.ts";

/** What an adapter learns from its host's configuration. */
export interface Build {
  cwd: string;
  envName: string;
  measuresCoverage?: boolean;
  /** For a host that reads no source maps. */
  keepsLines?: boolean;
}

/** A diagnostic with its text, as the command line shows it. */
export type Message = Diagnostic & { text: string };

export interface Output {
  code: string;
  map: NonNullable<GeneratorResult["map"]>;
}

export interface Outcome {
  /** Missing after an error. */
  output?: Output;
  dependencies: string[];
  /** The paths where a new file would change the output. */
  missing?: string[];
  errors: Message[];
  warnings: Message[];
}

/** Runs an expansion, and gives its errors as data. */
export function outcomeOf(cwd: string, expand: () => Result & { output: Output }): Outcome {
  const messages = (diagnostics: Diagnostic[], severity: Diagnostic["severity"]): Message[] =>
    diagnostics
      .filter((each) => each.severity === severity)
      .map((each) => ({ ...each, text: formatDiagnostic(each, cwd) }));
  try {
    const { output, dependencies, missing, warnings } = expand();
    return { output, dependencies, missing, errors: [], warnings: messages(warnings, "warning") };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return {
      dependencies: error.dependencies,
      errors: messages(error.diagnostics, "error"),
      warnings: messages(error.diagnostics, "warning"),
    };
  }
}

/** Generated code joins the line before it, so that the user's code stays on its own lines. */
export function printOnSameLines(root: t.File | t.Program, source: SourceFile): GeneratorResult {
  const unplace = (node: t.Node): void => {
    if (node.start == null) {
      // Code that is hidden from coverage has a place with no line, and keeps it.
      if (node.loc?.start.line !== undefined) node.loc = null;
      node.leadingComments &&= node.leadingComments.filter(({ start, value }) =>
        source.text.startsWith(value, start! + 2),
      );
    }
    forEachChild(node, unplace);
  };
  unplace(root);
  return generate(
    root,
    {
      retainLines: true,
      sourceMaps: true,
      sourceFileName: source.path,
      importAttributesKeyword: "with",
    },
    source.text,
  );
}

export function expandText(source: SourceFile, options: Options, build: Build): Outcome {
  const { cwd, envName } = build;
  return outcomeOf(cwd, () => {
    const { module, ...result } = expandSource(source, { options, host: nodeHost(), cwd, envName });
    if (build.measuresCoverage) hideFromSourceMap(module.file.program);
    const { code, map } = build.keepsLines
      ? printOnSameLines(module.file, source)
      : printModule(module, true);
    return { ...result, output: { code, map: map! } };
  });
}
