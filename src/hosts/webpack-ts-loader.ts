// ts-loader checks the types of the text that it is handed, and generated code has no annotations.
import type { Output } from "./text.ts";

export interface Loader {
  path: string;
  options?: { transpileOnly?: boolean; happyPackMode?: boolean };
}

export const UNCHECKED_WARNING =
  "derive.macro: ts-loader does not check the types of files that derive, since it sees them expanded. Give it `transpileOnly: true`, and check types with `tsc`.";

/** ts-loader stops checking by itself when it finds ForkTsCheckerWebpackPlugin. */
export const checksTypes = (loaders: Loader[], plugins: (object | undefined)[]): boolean =>
  loaders.some(
    ({ path, options }) =>
      /[\\/]ts-loader[\\/]/.test(path) && !options?.transpileOnly && !options?.happyPackMode,
  ) && !plugins.some((plugin) => plugin?.constructor.name === "ForkTsCheckerWebpackPlugin");

export function unchecked({ code, map }: Output): Output {
  const shebang = /^#!.*\n/.exec(code)?.[0] ?? "";
  const lines = map.mappings.split(";").toSpliced(shebang ? 1 : 0, 0, "");
  return {
    code: `${shebang}// @ts-nocheck\n${code.slice(shebang.length)}`,
    map: { ...map, mappings: lines.join(";") },
  };
}
