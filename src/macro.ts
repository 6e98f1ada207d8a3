// What babel-plugin-macros loads, and what `require("derive.macro")` gives if nothing expanded it.
import type { PluginPass } from "@babel/core";
import { checkOptions } from "./expand/options.ts";
import * as stubs from "./index.ts";

interface MacroCall {
  isBabelMacrosCall?: boolean;
  state: PluginPass;
  babel: { version: string };
  config?: object;
}

function macro(call?: MacroCall): { keepImports: true } {
  if (!call?.isBabelMacrosCall) return (stubs.derive as () => never)();
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the stubs must load without the compiler
  const { expandInBabel } = require("./hosts/babel") as typeof import("./hosts/babel.ts");
  // The first call expands the whole file, and removes every import of the macro.
  expandInBabel(call.state.file, call.babel.version, checkOptions(call.config));
  return { keepImports: true };
}

module.exports = Object.assign(macro, stubs, {
  isBabelMacro: true,
  options: { configName: "derive" },
});
// On its own line, where tools that read exports without running the file can find it.
module.exports.default = macro;
