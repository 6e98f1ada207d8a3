// The `dts` option. This loads the compiler, so it is required only when the option is on.
import path from "node:path";
import { writeTypes } from "../dts/write.ts";
import type { AdapterOptions } from "./options.ts";

const shown = new Set<string>();
/** Runs take turns, since the builds of one process may share a derive-env.d.ts. */
let queue: Promise<unknown> = Promise.resolve();

/** Errors in source files are left to the build, which reports those of the files that it uses. */
export async function refreshTypes(cwd: string, options: AdapterOptions): Promise<void> {
  const { dts, features, derives, isolated } = options;
  const root = typeof dts === "string" ? path.resolve(cwd, dts) : cwd;
  const run = queue.then(() => writeTypes(root, { features, derives, isolated, config: false }));
  queue = run.catch(() => {});
  for (const warning of (await run).warnings) {
    if (!shown.has(warning)) console.warn(`derive.macro: ${warning}`);
    shown.add(warning);
  }
}
