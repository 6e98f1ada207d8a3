import { checkOptions, type Host } from "../expand/options.ts";
import { CompileError } from "../expand/diagnostics/report.ts";
import { expandSource, printModule } from "../expand/source.ts";
import { noFiles } from "../model/modules/files.ts";
import type { ExpandOptions, ExpandResult } from "./browser.ts";

const host: Host = {
  ...noFiles,
  loadModule() {
    throw new Error("derive.macro/browser cannot find other files");
  },
};

export function expandAlone(source: string, options: ExpandOptions): ExpandResult {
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
