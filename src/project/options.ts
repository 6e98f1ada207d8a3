// Finds the options that the project's own build would give to derive.macro.
import { createRequire } from "node:module";
import path from "node:path";
import type * as Babel from "@babel/core";
import { checkOptions, type Options } from "../expand/options.ts";
import { displayPath } from "../expand/diagnostics/report.ts";
import { messageOf, SetupError } from "./errors.ts";
import { folderWith } from "../node/find-files.ts";

/** What a caller says about a project. Each option that is given replaces the configured one. */
export interface ProjectOptions extends Options {
  /** Babel's `envName`. */
  envName?: string;
  /** With `false`, neither Babel's config nor that of babel-plugin-macros is read. */
  config?: boolean;
}

export interface Configured {
  options: Options;
  /** The folder that the `derives` option is relative to. */
  cwd: string;
}

interface LoadedPlugin {
  key: string;
  options: Record<string, object | undefined>;
}

/** The file that a chain of packages leads to, each being a dependency of the one before. */
export function resolveFrom(folder: string, ...packages: string[]): string | undefined {
  try {
    const start = path.join(folder, "_");
    return packages.reduce((from, name) => createRequire(from).resolve(name), start);
  } catch {
    return undefined;
  }
}

const load = createRequire(__filename);

async function babelConfig(
  filename: string,
  cwd: string,
  envName: string | undefined,
): Promise<{ plugins: LoadedPlugin[]; root: string }> {
  const core = resolveFrom(cwd, "@babel/core") ?? resolveFrom(__dirname, "@babel/core");
  if (!core) return { plugins: [], root: cwd };
  const { loadOptionsAsync } = load(core) as {
    loadOptionsAsync(options: Babel.TransformOptions): Promise<object | null>;
  };
  const loaded = await loadOptionsAsync({ filename, cwd, envName, rootMode: "upward-optional" });
  return { plugins: [], root: cwd, ...loaded };
}

/** Read with the cosmiconfig that babel-plugin-macros has, in the places where it looks. */
function macrosConfig(filename: string, root: string): object | undefined {
  const chain = ["babel-plugin-macros", "cosmiconfig"];
  const library =
    resolveFrom(root, ...chain) ??
    resolveFrom(root, "babel-preset-react-app", ...chain) ??
    resolveFrom(__dirname, ...chain);
  if (!library) return undefined;
  const { cosmiconfigSync } = load(library) as {
    cosmiconfigSync(
      name: string,
      options: object,
    ): { search(from: string): { config?: { derive?: object } } | null };
  };
  const names = ["", ".json", ".yaml", ".yml", ".js"].map((end) => `.babel-plugin-macrosrc${end}`);
  const explorer = cosmiconfigSync("babel-plugin-macros", {
    searchPlaces: ["package.json", ...names, "babel-plugin-macros.config.js"],
    packageProp: "babelMacros",
  });
  return explorer.search(path.dirname(filename))?.config?.derive;
}

export async function optionsFor(
  file: string,
  { envName, config = true, ...given }: ProjectOptions,
  cwd: string,
): Promise<Configured> {
  const overrides = Object.entries(given).filter(([, value]) => value !== undefined);
  const finish = (configured: object | undefined, base: string): Configured => ({
    options: checkOptions({ ...configured, ...Object.fromEntries(overrides) }),
    cwd: given.derives ? cwd : base,
  });
  if (!config) return finish({}, cwd);
  try {
    const home = folderWith(path.dirname(file), "package.json") ?? cwd;
    const { plugins, root } = await babelConfig(file, home, envName);
    const optionsOf = (name: string): LoadedPlugin["options"] | undefined =>
      plugins.find(({ key }) => key === name)?.options;
    return finish(
      optionsOf("derive.macro") ?? { ...optionsOf("macros")?.derive, ...macrosConfig(file, home) },
      root,
    );
  } catch (error) {
    throw new SetupError(
      `the configuration for ${displayPath(file, cwd)} cannot be read: ${messageOf(error)}\n  help: fix it, or pass \`--no-config\` and give the options as flags`,
    );
  }
}
