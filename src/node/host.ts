import type { BabelFile } from "@babel/core";
import { expandFile, type Result } from "../expand/index.ts";
import type { Host, Options } from "../expand/options.ts";
import { type Diagnostic, formatDiagnostic } from "../expand/diagnostics/report.ts";
import { nodeFiles } from "./files.ts";
import { moduleLoader } from "./load.ts";

/** It remembers what it resolved, so make a new one when files may have changed. */
export function nodeHost(): Host {
  const files = nodeFiles();
  return { ...files, loadModule: moduleLoader(files) };
}

function printWarning(warning: Diagnostic, cwd: string): void {
  console.warn(formatDiagnostic(warning, cwd));
}

/** A caller that shows `metadata.derive.warnings` itself says so with `showsDeriveWarnings`. */
export function expandInNode(file: BabelFile, babelVersion: string, options: Options): Result {
  const isShown = (file.opts.caller as { showsDeriveWarnings?: boolean } | undefined)
    ?.showsDeriveWarnings;
  return expandFile(file, babelVersion, options, nodeHost(), isShown ? () => {} : printWarning);
}
