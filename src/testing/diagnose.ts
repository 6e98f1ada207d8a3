import { CompileError, type Diagnostic } from "../expand/diagnostics/report.ts";
import { type ExpandOptions, SnippetProject } from "./project.ts";

/** The errors and warnings that expanding the source gives, in the order of the text. */
export function diagnose(source: string, options: ExpandOptions = {}): Diagnostic[] {
  try {
    return new SnippetProject(source, options).expand().warnings;
  } catch (error) {
    if (error instanceof CompileError) return error.diagnostics;
    throw error;
  }
}
