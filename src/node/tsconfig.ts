// What a project's tsconfig.json or jsconfig.json says about where types are.
import fs from "node:fs";
import path from "node:path";
import type { TsConfigResult } from "get-tsconfig";
import { lazy } from "../syntax/lazy.ts";
import { readText } from "./text.ts";

// eslint-disable-next-line @typescript-eslint/no-require-imports -- most files never need it, and it is slow to load
const getTsconfig = (): typeof import("get-tsconfig") => require("get-tsconfig") as never;

export interface ProjectConfig {
  /** The paths that `paths` and `baseUrl` give for a specifier. */
  match(specifier: string): string[];
  /** Its `customConditions`, for packages' `exports`. */
  conditions: string[];
  declarationFiles(): string[];
  /** The config and those that it extends or refers to. */
  files: string[];
}

const READ = /^readFileSync:(.+?)(:utf8)?$/;

/** get-tsconfig looks here before it reads a file, which lets us decode each one and note it. */
class Reads extends Map<string, string> {
  readonly files = new Set<string>();

  /** Set after a failure, as a config may extend one that is not installed or generated yet. */
  skipsExtends = false;

  override get(key: string): string | undefined {
    const file = READ.exec(key)?.[1];
    if (file === undefined) return super.get(key);
    this.files.add(file);
    const text = readText(file);
    return this.skipsExtends ? text.replace(/"extends"(?=\s*:)/, '"skipped"') : text;
  }
}

function declarationsIn(folder: string): string[] {
  let entries: fs.Dirent[];
  try {
    entries = fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
  return entries.flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (!entry.isDirectory()) return /\.d\.[cm]?ts$/.test(file) ? [file] : [];
    return /^(\.|node_modules$)/.test(entry.name) ? [] : declarationsIn(file);
  });
}

/** Only the folders that `include` names are searched, as a project may be large. */
function declarationsOf(project: TsConfigResult): string[] {
  const { files, include = files ? [] : ["."] } = project.config;
  const roots = [...(files ?? []), ...include].map((pattern) =>
    path.resolve(project.path, "..", pattern.replace(/[^/]*[*?].*/, "")),
  );
  const isIncluded = getTsconfig().createFilesMatcher(project);
  return [...new Set(roots)]
    .flatMap((root) => (/\.d\.[cm]?ts$/.test(root) ? [root] : declarationsIn(root)))
    .filter((file) => isIncluded(file));
}

/** A config with those that it refers to, since Vite's templates keep their settings in those. */
export function readConfig(file: string): ProjectConfig {
  const { parseTsconfig, createPathsMatcher } = getTsconfig();
  const reads = new Reads();
  const read = (
    at: string,
  ): { project: TsConfigResult; match: ReturnType<typeof createPathsMatcher> } => {
    try {
      const project = { path: at, config: parseTsconfig(at, reads) };
      return { project, match: createPathsMatcher(project) };
    } catch {
      if (!reads.skipsExtends) {
        reads.skipsExtends = true;
        return read(at);
      }
      // tsc reports a broken config; here it only means that its aliases cannot be found.
      return { project: { path: at, config: { files: [] } }, match: null };
    }
  };
  const root = read(file);
  const references = (root.project.config.references ?? [])
    .map((each) => path.resolve(file, "..", each.path))
    .filter((each) => each.endsWith(".json") && path.dirname(each) === path.dirname(file));
  const all = [root, ...references.map(read)];
  return {
    match: (specifier) => all.flatMap(({ match }) => match?.(specifier) ?? []),
    conditions: all.flatMap(
      ({ project }) => project.config.compilerOptions?.customConditions ?? [],
    ),
    declarationFiles: lazy(() =>
      [...new Set(all.flatMap(({ project }) => declarationsOf(project)))].sort(),
    ),
    files: [...new Set([file, ...reads.files])],
  };
}
