// Finds the options that the project's own build would give to derive.macro.
import path from "node:path";
import type * as Babel from "@babel/core";
import { checkOptions, type Options } from "../expand/options.ts";
import { displayPath } from "../expand/diagnostics/report.ts";
import { messageOf, SetupError } from "./errors.ts";
import { load, manifestOptions, resolveFrom } from "../node/packages.ts";
import { folderWith } from "../node/find-files.ts";

/** What a caller says about a project. Each option that is given replaces the configured one. */
export interface ProjectOptions extends Options {
  /** Babel's `envName`. */
  envName?: string;
  /** With `false`, no package.json, Babel config or config of babel-plugin-macros is read. */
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

interface BabelCore {
  loadOptionsSync(options: Babel.TransformOptions): object | null;
  loadOptionsAsync(options: Babel.TransformOptions): Promise<object | null>;
}

function babelIn(folder: string): BabelCore | undefined {
  const core = resolveFrom(folder, "@babel/core") ?? resolveFrom(__dirname, "@babel/core");
  return core === undefined ? undefined : (load(core) as BabelCore);
}

async function babelConfig(
  filename: string,
  cwd: string,
  envName: string | undefined,
): Promise<{ plugins: LoadedPlugin[]; root: string }> {
  const loaded = await babelIn(cwd)?.loadOptionsAsync({
    filename,
    cwd,
    envName,
    rootMode: "upward-optional",
  });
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

function optionsAmong(plugins: LoadedPlugin[], file: string, home: string): object {
  const optionsOf = (name: string): LoadedPlugin["options"] | undefined =>
    plugins.find(({ key }) => key === name)?.options;
  return (
    optionsOf("derive.macro") ?? { ...optionsOf("macros")?.derive, ...macrosConfig(file, home) }
  );
}

/** For a caller that cannot wait. A Babel config that it cannot load is passed over. */
export function optionsForSync(filename: string, cwd: string): Configured {
  const declared = manifestOptions(path.dirname(filename));
  if (declared) return declared;
  const home = folderWith(path.dirname(filename), "package.json") ?? cwd;
  let loaded: { plugins?: LoadedPlugin[]; root?: string } | null | undefined;
  try {
    loaded = babelIn(home)?.loadOptionsSync({ filename, cwd: home, rootMode: "upward-optional" });
  } catch {
    // The build reports it.
  }
  const { plugins = [], root = home } = loaded ?? {};
  return { options: checkOptions(optionsAmong(plugins, filename, home)), cwd: root };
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
    const declared = manifestOptions(path.dirname(file));
    if (declared) return finish(declared.options, declared.cwd);
    const { plugins, root } = await babelConfig(file, home, envName);
    return finish(optionsAmong(plugins, file, home), root);
  } catch (error) {
    throw new SetupError(
      `the configuration for ${displayPath(file, cwd)} cannot be read: ${messageOf(error)}\n  help: fix it, or pass \`--no-config\` and give the options as flags`,
    );
  }
}
