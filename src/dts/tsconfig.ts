// Which files a TypeScript project has, and so where its derive-env.d.ts goes.
import path from "node:path";
import { createFilesMatcher, parseTsconfig, type TsConfigResult } from "get-tsconfig";
import { messageOf, SetupError } from "../project/errors.ts";
import { findSources, folderWith, isSourcePath, statOf } from "../project/files.ts";

export const ENV_FILE = "derive-env.d.ts";

/** The configs of one folder, which share a derive-env.d.ts. */
export interface TypeScriptProject {
  folder: string;
  configs: TsConfigResult[];
  files: string[];
  /** Where a new file of the project could appear. */
  folders: string[];
  /** The configs that have some of `files`, and leave derive-env.d.ts out. */
  blindTo(files: string[]): string[];
}

function findConfig(root: string): string {
  const stats = statOf(root);
  if (!stats) throw new SetupError(`\`${root}\` does not exist`);
  if (stats.isFile()) return root;
  const folder = folderWith(root, "tsconfig.json", "jsconfig.json");
  if (!folder)
    throw new SetupError(
      `there is no tsconfig.json in ${root} or above it; make one with \`tsc --init\`, or name one with \`--project\``,
    );
  const tsconfig = path.join(folder, "tsconfig.json");
  return statOf(tsconfig) ? tsconfig : path.join(folder, "jsconfig.json");
}

function readConfig(file: string): TsConfigResult {
  try {
    const config = parseTsconfig(file);
    if (path.basename(file) === "jsconfig.json")
      config.compilerOptions = { allowJs: true, ...config.compilerOptions };
    // With `files` alone, nothing else is included.
    config.include ??= config.files ? [] : ["**/*"];
    return { path: file, config };
  } catch (error) {
    throw new SetupError(`${file} cannot be read: ${messageOf(error)}`);
  }
}

/** A config and those that it refers to, as Vite's templates and monorepos have them. */
function withReferences(file: string, found = new Map<string, TsConfigResult>()): TsConfigResult[] {
  if (!found.has(file)) {
    found.set(file, readConfig(file));
    for (const reference of found.get(file)!.config.references ?? []) {
      const named = path.resolve(file, "..", reference.path);
      withReferences(statOf(named)?.isFile() ? named : path.join(named, "tsconfig.json"), found);
    }
  }
  return [...found.values()];
}

function projectIn(folder: string, configs: TsConfigResult[]): TypeScriptProject {
  const matchers = configs.map((config) => createFilesMatcher(config));
  const listed = (key: "include" | "files" | "exclude"): string[] =>
    configs.flatMap(({ config }) => config[key] ?? []).map((each) => path.resolve(folder, each));
  const roots = listed("include").map((pattern) => pattern.replace(/[\\/][^\\/]*[*?].*$/, ""));
  const excluded = configs.length === 1 ? listed("exclude") : [];
  const found = findSources(roots, (each) => excluded.includes(each));
  const named = [...roots, ...listed("files")].filter(isSourcePath);
  const files = [...new Set([...found.files, ...named.filter((file) => statOf(file)?.isFile())])]
    .filter((file) => matchers.some((matches) => matches(file)))
    .sort();
  const output = path.join(folder, ENV_FILE);
  return {
    folder,
    configs,
    files,
    folders: [folder, ...found.folders, ...named.map((file) => path.dirname(file))],
    blindTo: (used) =>
      configs
        .filter((_, index) => !matchers[index]!(output) && used.some(matchers[index]!))
        .map((config) => config.path),
  };
}

/** `root` is a tsconfig file, or a folder in or under the one that has it. */
export function findProjects(root: string): TypeScriptProject[] {
  const configs = withReferences(findConfig(root));
  const folderOf = (config: TsConfigResult): string => path.dirname(config.path);
  const projects = [...new Set(configs.map(folderOf))].map((folder) =>
    projectIn(
      folder,
      configs.filter((config) => folderOf(config) === folder),
    ),
  );
  // A config that only lists other folders' needs no file of its own.
  return projects.filter(({ files }) => files.length > 0 || projects.length === 1);
}
