import type { BabelFile, PluginObj } from "@babel/core";
import type { ParserOptions } from "@babel/parser";
import type { Options } from "../expand/options.ts";
import { enableDecorators, mayDerive } from "../syntax/detect.ts";

/** The names of the plugins that Babel runs on a file; one that has no name goes by its path. */
export const pluginNames = (file: BabelFile): string[] =>
  (file.opts.plugins as { key?: string }[]).map(({ key }) => key ?? "");

export function createPlugin(babelVersion: string, options: Options): PluginObj {
  const plugin = {
    name: "derive.macro",
    // It runs after every plugin has named its syntax. Giving nothing back leaves the parsing to Babel.
    parserOverride(code: string, parserOptions: ParserOptions): void {
      if (mayDerive(code)) enableDecorators(code, parserOptions);
    },
    // It runs before any plugin's visitor, so the order of the plugins does not matter.
    pre(file: BabelFile): void {
      if (file.code && !mayDerive(file.code)) return;
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- a project's first files may need none of it
      const { expandInBabel } = require("./babel") as typeof import("./babel.ts");
      expandInBabel(file, babelVersion, options);
    },
    visitor: {},
  };
  return plugin;
}
