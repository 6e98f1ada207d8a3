// The expansion for where there is no file system, such as a playground's worker.
import type { Diagnostic } from "../expand/diagnostics/report.ts";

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

/** Expands one file that imports no types or derives from others. */
export function expand(source: string, options: ExpandOptions = {}): ExpandResult {
  // Babel's packages read `process.env`. They borrow one, so that no other code takes this for Node.
  const scope = globalThis as { process?: object };
  const isLent = !("process" in scope);
  if (isLent) scope.process = { env: {} };
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- they read it as they load, too
    const { expandAlone } = require("./browser-expand") as typeof import("./browser-expand.ts");
    return expandAlone(source, options);
  } finally {
    if (isLent) delete scope.process;
  }
}
