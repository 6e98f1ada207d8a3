// Reads a tsconfig.json or jsconfig.json: its options, its references and its files.
import path from "node:path";
import type { TsConfigJsonResolved } from "get-tsconfig";
import { lazy } from "../syntax/lazy.ts";
import { findFiles, folderWith, statOf } from "./find-files.ts";
import { readText } from "./text.ts";

// eslint-disable-next-line @typescript-eslint/no-require-imports -- most files never need it, and it is slow to load
const getTsconfig = (): typeof import("get-tsconfig") => require("get-tsconfig") as never;

export type CompilerOptions = NonNullable<TsConfigJsonResolved["compilerOptions"]>;

export interface TsConfig {
  path: string;
  /** With `extends` applied. The paths in them are relative to this config. */
  options: CompilerOptions;
  /** The configs that `references` names. */
  references: string[];
  /** This file and those that it extends. */
  inputs: string[];
  /** Why it could not be read in full. The other members then hold what could be. */
  error: unknown;
  /** The paths that `paths` and `baseUrl` give for a specifier. */
  aliases(specifier: string): string[];
  includes(file: string): boolean;
  /** The sources and declarations that it includes, sorted, and the folders where more could appear. */
  list(): { files: string[]; folders: string[] };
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

const isScriptPath = (file: string): boolean => /\.[cm]?[jt]sx?$/.test(file);

/** Only the folders that `include` names are searched, as a project may be large. */
function listFiles(
  folder: string,
  json: TsConfigJsonResolved,
  includes: TsConfig["includes"],
): ReturnType<TsConfig["list"]> {
  const listed = (key: "include" | "files" | "exclude"): string[] =>
    (json[key] ?? []).map((each) => path.resolve(folder, each));
  const roots = listed("include").map((pattern) => pattern.replace(/[\\/][^\\/]*[*?].*$/, ""));
  const excluded = listed("exclude");
  const found = findFiles(roots, isScriptPath, (each) => excluded.includes(each));
  const named = [...roots, ...listed("files")].filter(isScriptPath);
  const files = new Set([...found.files, ...named.filter((file) => statOf(file)?.isFile())]);
  return {
    files: [...files].filter(includes).sort(),
    folders: [...found.folders, ...named.map((file) => path.dirname(file))],
  };
}

export function readConfig(file: string): TsConfig {
  const { parseTsconfig, createPathsMatcher, createFilesMatcher } = getTsconfig();
  const reads = new Reads();
  let json: TsConfigJsonResolved = { files: [] };
  let match: ReturnType<typeof createPathsMatcher> = null;
  let error: unknown;
  for (reads.skipsExtends of [false, true]) {
    try {
      const config = parseTsconfig(file, reads);
      [json, match] = [config, createPathsMatcher({ path: file, config })];
      break;
    } catch (cause) {
      error ??= cause;
    }
  }
  if (path.basename(file) === "jsconfig.json")
    json.compilerOptions = { allowJs: true, ...json.compilerOptions };
  // With `files` alone, nothing else is included.
  json.include ??= json.files ? [] : ["**/*"];
  const folder = path.dirname(file);
  const matcher = lazy(() => createFilesMatcher({ path: file, config: json }));
  const includes = (each: string): boolean => Boolean(matcher()(each));
  return {
    path: file,
    options: json.compilerOptions ?? {},
    references: (json.references ?? [])
      .map((each) => path.resolve(folder, each.path))
      .map((each) => (statOf(each)?.isFile() ? each : path.join(each, "tsconfig.json"))),
    inputs: [...new Set([file, ...reads.files])],
    error,
    aliases: (specifier) => match?.(specifier) ?? [],
    includes,
    list: () => listFiles(folder, json, includes),
  };
}

/** The tsconfig.json or jsconfig.json in a folder, or the nearest above it. */
export function nearestConfig(start: string): string | undefined {
  const names = ["tsconfig.json", "jsconfig.json"];
  const folder = folderWith(start, ...names);
  return folder && names.map((name) => path.join(folder, name)).find(statOf);
}

/** A config and all that it refers to, as Vite's templates and monorepos have them. */
export function withReferences(file: string, read = readConfig): TsConfig[] {
  const found = new Map([[file, read(file)]]);
  const visit = ({ references }: TsConfig): void => {
    for (const each of references)
      if (!found.has(each)) visit(found.set(each, read(each)).get(each)!);
  };
  visit(found.get(file)!);
  return [...found.values()];
}
