// Finds and loads the packages of the user's project, and reads its package.json.
import { createRequire } from "node:module";
import path from "node:path";
import { checkOptions, type Options } from "../expand/options.ts";
import { folderWith } from "./find-files.ts";
import { readText } from "./text.ts";

/** `require`, for files whose names are known only at run time. */
export const load: (file: string) => unknown = createRequire(__filename);

/** The file that a chain of packages leads to, each being a dependency of the one before. */
export function resolveFrom(folder: string, ...packages: string[]): string | undefined {
  try {
    const start = path.join(folder, "_");
    return packages.reduce((from, name) => createRequire(from).resolve(name), start);
  } catch {
    return undefined;
  }
}

export interface Manifest {
  name?: string;
  version?: string;
  type?: string;
  bin?: Record<string, string>;
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  "derive.macro"?: object;
}

export function readManifest(file: string): Manifest {
  const text = readText(file);
  try {
    return (JSON.parse(text) as Manifest | null) ?? {};
  } catch (cause) {
    throw new Error(`${file} is not JSON: ${(cause as Error).message}`, { cause });
  }
}

/** A package that is installed where a folder can import it. */
export function installed(
  folder: string,
  name: string,
): (Manifest & { folder: string }) | undefined {
  const file = resolveFrom(folder, `${name}/package.json`);
  return file === undefined ? undefined : { ...readManifest(file), folder: path.dirname(file) };
}

/** The `derive.macro` key of the nearest package.json that has one, and the folder of that file. */
export function manifestOptions(start: string): { options: Options; cwd: string } | undefined {
  const cwd = folderWith(start, "package.json");
  if (cwd === undefined) return undefined;
  const options = readManifest(path.join(cwd, "package.json"))["derive.macro"];
  if (options) return { options: checkOptions(options), cwd };
  return path.dirname(cwd) === cwd ? undefined : manifestOptions(path.dirname(cwd));
}
