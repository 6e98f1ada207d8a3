import { checkOptions, type Options } from "./expand/options.ts";
import { createPlugin } from "./hosts/babel-plugin.ts";
import { entryPoint } from "./hosts/entry.ts";

/** The expansion as a plain Babel plugin. */
function derivePlugin(api: { version: string }, options?: Options): { visitor: object } {
  return createPlugin(api.version, checkOptions(options));
}

export = entryPoint(derivePlugin);
