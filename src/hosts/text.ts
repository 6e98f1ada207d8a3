// Expands one file for a bundler. This loads the compiler, so it is required only when needed.
import type { GeneratorResult } from "@babel/generator";
import type { Options } from "../expand/options.ts";
import { CompileError, type Diagnostic, formatDiagnostic } from "../expand/diagnostics/report.ts";
import { expandSource, printModule } from "../expand/source.ts";
import { nodeHost } from "../node/host.ts";
import type { SourceFile } from "../syntax/source.ts";
import { hideFromSourceMap } from "./coverage.ts";

/** What an adapter learns from its host's configuration. */
export interface Build {
  cwd: string;
  envName: string;
  measuresCoverage: boolean;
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
  errors: Message[];
  warnings: Message[];
}

export function expandText(source: SourceFile, options: Options, build: Build): Outcome {
  const { cwd, envName } = build;
  const messages = (diagnostics: Diagnostic[], severity: Diagnostic["severity"]): Message[] =>
    diagnostics
      .filter((each) => each.severity === severity)
      .map((each) => ({ ...each, text: formatDiagnostic(each, cwd) }));
  try {
    const setting = { options, host: nodeHost(), cwd, envName };
    const { module, dependencies, warnings } = expandSource(source, setting);
    if (build.measuresCoverage) hideFromSourceMap(module.file.program);
    const { code, map } = printModule(module, true);
    return {
      output: { code, map: map! },
      dependencies,
      errors: [],
      warnings: messages(warnings, "warning"),
    };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return {
      dependencies: error.dependencies,
      errors: messages(error.diagnostics, "error"),
      warnings: messages(error.diagnostics, "warning"),
    };
  }
}
