// The questions that one resolution asks of the disk, kept so that caches can ask them again.
import path from "node:path";
import { remember } from "../../syntax/lazy.ts";
import { cachedByFile } from "../file-cache.ts";
import { statOf } from "../find-files.ts";
import { readIfThere } from "../text.ts";

/** The fields of a package.json that resolution reads. Any may hold anything. */
export type PackageJson = Partial<
  Record<
    | "name"
    | "version"
    | "type"
    | "main"
    | "types"
    | "typings"
    | "typesVersions"
    | "exports"
    | "imports",
    unknown
  >
>;

export interface Package {
  folder: string;
  json: PackageJson;
}

const readPackageJson = cachedByFile((file): PackageJson => {
  try {
    return (JSON.parse(readIfThere(file) ?? "") as PackageJson | null) ?? {};
  } catch {
    // tsc takes a broken one for an empty one, too.
    return {};
  }
});

/** A folder and those above it, nearest first. */
export function* ancestorsOf(start: string): Generator<string> {
  for (let folder = start; ; folder = path.dirname(folder)) {
    yield folder;
    if (path.dirname(folder) === folder) return;
  }
}

export type Kinds = Map<string, "file" | "folder" | undefined>;

export class Probe {
  /** The files whose contents counted. */
  readonly consulted = new Set<string>();
  /** The paths that would have counted, had they been there. */
  readonly missing = new Set<string>();

  /** `kinds` may be shared by the probes of one expansion. */
  constructor(readonly kinds: Kinds = new Map()) {}

  #kindOf(file: string): "file" | "folder" | undefined {
    const kind = remember(this.kinds, file, () => {
      const stats = statOf(file);
      return stats && (stats.isDirectory() ? "folder" : "file");
    });
    if (!kind) this.missing.add(file);
    return kind;
  }

  isFolder(folder: string): boolean {
    return this.#kindOf(folder) === "folder";
  }

  /** A missing folder stands for all that could be in it. */
  isFile(file: string): boolean {
    return this.isFolder(path.dirname(file)) && this.#kindOf(file) === "file";
  }

  packageIn(folder: string): Package | undefined {
    const file = path.join(folder, "package.json");
    if (!this.isFile(file)) return undefined;
    this.consulted.add(file);
    return { folder, json: readPackageJson(file) };
  }

  packageAround(start: string): Package | undefined {
    for (const folder of ancestorsOf(start)) {
      const found = this.packageIn(folder);
      if (found) return found;
    }
    return undefined;
  }
}
