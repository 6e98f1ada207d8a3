// Expands one file of a project on disk, and gives its problems as data.
import type { Host } from "../expand/options.ts";
import { namedDerives, type Setting } from "../expand/registry.ts";
import { CompileError, type Diagnostic, toDiagnostics } from "../expand/diagnostics/report.ts";
import { type Expanded, expandSource } from "../expand/source.ts";
import type { Derive } from "../toolkit/index.ts";
import { messageOf, SetupError } from "./errors.ts";
import { optionsFor, type ProjectOptions } from "./options.ts";
import type { SavedFile } from "../node/text.ts";

export interface Compiled {
  /** Absent when the file has errors. */
  expanded: Expanded | undefined;
  diagnostics: Diagnostic[];
  dependencies: string[];
}

export const isError = ({ severity }: Diagnostic): boolean => severity === "error";

export async function settingFor(
  file: string,
  project: ProjectOptions,
  cwd: string,
  host: Host,
): Promise<Setting> {
  return { ...(await optionsFor(file, project, cwd)), host, envName: project.envName };
}

/** The derives that can be asked for by name. */
export function derivesIn(setting: Setting, files?: Set<string>): Map<string, Derive> {
  try {
    return namedDerives(setting, files);
  } catch (error) {
    throw new SetupError(`the \`derives\` option cannot be loaded: ${messageOf(error)}`);
  }
}

function encodingWarnings(source: SavedFile): Diagnostic[] {
  const start = source.garbledAt;
  if (start === undefined) return [];
  const problem = {
    severity: "warning",
    span: { source, start, end: start + 1 },
    message: "the file is not UTF-8, so this character and others like it are read as U+FFFD",
    help: "save the file as UTF-8",
  } as const;
  return toDiagnostics([problem], source.path);
}

/** A fault of ours, as an error of one file, so that the others are still done. */
export function faultIn(source: SavedFile, error: unknown): Diagnostic[] {
  const message = `derive.macro failed on this file: ${messageOf(error)}`;
  const span = { source, start: 0, end: 0 };
  return toDiagnostics([{ severity: "error", span, message }], source.path);
}

export function compile(source: SavedFile, setting: Setting): Compiled {
  const warnings = encodingWarnings(source);
  try {
    const expanded = expandSource(source, setting);
    const diagnostics = [...warnings, ...expanded.warnings];
    return { expanded, diagnostics, dependencies: expanded.dependencies };
  } catch (error) {
    if (error instanceof CompileError) {
      const diagnostics = [...warnings, ...error.diagnostics];
      return { expanded: undefined, diagnostics, dependencies: error.dependencies };
    }
    // A broken option is the project's fault, and not this file's.
    derivesIn(setting);
    return { expanded: undefined, diagnostics: faultIn(source, error), dependencies: [] };
  }
}
