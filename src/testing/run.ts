import { createRequire } from "node:module";
import { printModule } from "../expand/source.ts";
import { nodeFiles } from "../node/files.ts";
import { runScript, toCommonJs } from "../node/load.ts";
import * as runtime from "../runtime/index.ts";
import { type ExpandOptions, SnippetProject } from "./project.ts";

export interface RunOptions extends ExpandOptions {
  /** What the snippet gets for an import, by its specifier. */
  modules?: Record<string, unknown>;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a snippet's exports have no static type
type AnyExports = Record<string, any>;

/** A file of the project that Node could not run by itself, or that may derive something. */
function sourceOnDisk(specifier: string, importer: string): string | undefined {
  const found = specifier.startsWith(".") && nodeFiles().resolve(specifier, importer).path;
  return found && !/\.(d\.[cm]?ts|flow)$/.test(found) ? found : undefined;
}

/** `{ default: x }` is meant as a module with a default export. */
const asModule = (exports: unknown): unknown =>
  Object.hasOwn(Object(exports) as object, "default") ? { __esModule: true, ...exports! } : exports;

/** Expands a snippet of TypeScript or JavaScript, runs it, and gives its exports. */
export function run<Exports = AnyExports>(
  source: string,
  { modules = {}, ...options }: RunOptions = {},
): Exports {
  const project = new SnippetProject(source, options);
  const given: Record<string, unknown> = { "derive.macro/runtime": runtime, ...modules };
  const loaded = new Map<string, { exports: unknown }>();
  const load = (file: string): unknown => {
    if (loaded.has(file)) return loaded.get(file)!.exports;
    const module = { exports: {} };
    loaded.set(file, module);
    const importFrom = (specifier: string): unknown => {
      if (Object.hasOwn(given, specifier)) return asModule(given[specifier]);
      const neighbour = project.find(specifier, file) ?? sourceOnDisk(specifier, file);
      return neighbour ? load(neighbour) : createRequire(file)(specifier);
    };
    const code = toCommonJs(printModule(project.expand(file).module).code, file);
    runScript(code, file, module, importFrom);
    return module.exports;
  };
  return load(project.entry) as Exports;
}
