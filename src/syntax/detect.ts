// Quick looks at a file's text, which must cost next to nothing in files that have no derive.
import type { ParserOptions } from "@babel/parser";

/** Whether a file may have something to expand: it imports the macro or a `*.derive` file, or has the tag. */
export const mayDerive = (code: string): boolean =>
  code.includes("derive") && /derive\.macro["']|@derive\b|\.derive(\.[cm]?[jt]s)?["']/.test(code);

/** Adds a decorator syntax, unless another plugin has chosen one. */
export function enableDecorators(code: string, options: ParserOptions): void {
  const plugins = (options.plugins ??= []);
  const names = plugins.map((plugin) => (Array.isArray(plugin) ? plugin[0] : plugin));
  if (names.includes("decorators") || names.includes("decorators-legacy")) return;
  // Only the legacy syntax has them on parameters, and only the standard one after `export`.
  const uncommented = code.replace(/\/\*[^]*?\*\/|^\s*\/\/.*/gm, "");
  const isLegacy =
    /[(,]\s*@[\w$]/.test(uncommented) && !/\bexport\s+(default\s+)?@/.test(uncommented);
  plugins.push(isLegacy ? "decorators-legacy" : "decorators", "decoratorAutoAccessors");
}
