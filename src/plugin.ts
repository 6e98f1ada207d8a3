import type { BabelFile, ConfigAPI, PluginObj } from "@babel/core";
import type { ParserOptions } from "@babel/parser";
import { checkOptions, type Options } from "./expand/options.ts";
import { enableDecorators, mayDerive } from "./syntax/detect.ts";

/** The expansion as a plain Babel plugin. */
export default function derivePlugin(
  api: Pick<ConfigAPI, "version">,
  options?: Options,
): PluginObj {
  const checked = checkOptions(options);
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
      const { expandInNode } = require("./node/host") as typeof import("./node/host.ts");
      expandInNode(file, api.version, checked);
    },
    visitor: {},
  };
  return plugin;
}
