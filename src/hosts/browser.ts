// The expansion for where there is no file system, such as a playground's worker.
import { checkOptions, type Host } from "../expand/options.ts";
import { CompileError, type Diagnostic } from "../expand/report.ts";
import { expandSource, printModule } from "../expand/source.ts";
import { noFiles } from "../model/files.ts";

export type { Diagnostic };

export interface ExpandOptions {
  /** Its extension picks the language. By default, `input.ts`. */
  filename?: string;
  /** The names that switch `cfg(name, ...)` on. */
  features?: readonly string[];
}

export interface ExpandResult {
  /** `undefined` when one of the diagnostics is an error. */
  code: string | undefined;
  diagnostics: Diagnostic[];
}

const host: Host = {
  ...noFiles,
  loadModule() {
    throw new Error("derive.macro/browser cannot find other files");
  },
};

/** Expands one file that imports no types or derives from others. */
export function expand(source: string, options: ExpandOptions = {}): ExpandResult {
  const { filename = "input.ts", ...rest } = options;
  const setting = { options: checkOptions(rest), host, cwd: "/", envName: undefined };
  try {
    const { module, warnings } = expandSource({ path: filename, text: source }, setting);
    return { code: `${printModule(module).code}\n`, diagnostics: warnings };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return { code: undefined, diagnostics: error.diagnostics };
  }
}
