// Finds the source that an import means to TypeScript, where Node would find nothing.
import { isBuiltin } from "node:module";
import path from "node:path";
import { statOf } from "../../node/find-files.ts";
import type { Compiler } from "./compiler.ts";

const EXTENSIONS = [".ts", ".tsx", ".js", ".jsx", ".json"];
const isFile = (file: string): boolean => statOf(file)?.isFile() ?? false;

function complete(file: string): string | undefined {
  const sources = [
    file.replace(/(?<=\.[cm]?)js(?=x?$)/, "ts"),
    ...["tsx", "jsx"].map((end) => file.replace(/(?<=\.)js$/, end)),
  ];
  const stems = [file, path.join(file, "index")];
  return [file, ...sources, ...stems.flatMap((stem) => EXTENSIONS.map((end) => stem + end))].find(
    isFile,
  );
}

/** It knows `./a.js` for `./a.ts`, names with no extension, folders, and tsconfig's `paths`. */
export function resolveSource(
  specifier: string,
  importer: string,
  compiler: Compiler,
): string | undefined {
  if (compiler.tsx || !compiler.covers(importer)) return undefined;
  if (/^\.\.?(\/|$)/.test(specifier) || path.isAbsolute(specifier))
    return complete(path.resolve(path.dirname(importer), specifier));
  if (isBuiltin(specifier)) return undefined;
  // An alias that leads into a package is there for its types.
  return (compiler.configOf(importer)?.aliases(specifier) ?? [])
    .map(complete)
    .find((file) => file && !/\.d\.[cm]?ts$|[\\/]node_modules[\\/]/.test(file));
}
