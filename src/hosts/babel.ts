// What the plugin, the macro and the jest adapter do with a file that Babel is compiling.
import type { BabelFile } from "@babel/core";
import type { Options } from "../expand/options.ts";
import { expandInNode } from "../node/host.ts";
import { pluginNames } from "./babel-plugin.ts";
import { hideFromIstanbul, hideFromSourceMap, withoutCounters } from "./coverage.ts";

export function expandInBabel(file: BabelFile, babelVersion: string, options: Options): void {
  if ("derive" in file.metadata) return;
  const expand = (): unknown => expandInNode(file, babelVersion, options);
  if (!pluginNames(file).some((name) => /(^|babel-plugin-)istanbul\b/.test(name))) {
    expand();
    const { measuresCoverage } = (file.opts.caller ?? {}) as { measuresCoverage?: boolean };
    if (measuresCoverage) hideFromSourceMap(file.ast.program);
    return;
  }
  withoutCounters(file.ast, expand);
  hideFromIstanbul(file.ast.program);
  file.scope.crawl();
}
