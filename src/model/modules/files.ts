import type { CheckerHost, ImportMode } from "../checker/checked.ts";

export type { ImportMode };

export interface Resolution {
  path: string | undefined;
  /** The other files that the answer depends on. */
  consulted: string[];
  /** The paths that would change the answer if they appeared. */
  missing?: string[];
}

/** The generated file that declares derived members. The reader never takes it for the user's own. */
export const ENV_FILE = "derive-env.d.ts";

/** All that the type reader asks of the world outside the file being compiled. */
export interface FileHost {
  /**
   * The file that has the types for `specifier`. `root` is the file being compiled, and the mode
   * "types" is that of `/// <reference types>`.
   */
  resolve(
    specifier: string,
    importer: string,
    options?: { root?: string; mode?: ImportMode | "types" },
  ): Resolution;
  /** A file's text, or `undefined` if it cannot be read. */
  read(path: string): string | undefined;
  /** The name by which `dbg` shows a file. */
  displayName(path: string): string;
  /** A file's path with no symbolic link in it, as `resolve` gives them. */
  realPath?(path: string): string;
  /** The package that holds a file, whether it is installed, a workspace or the project itself. */
  packageOf?(path: string): { folder: string; name: string } | undefined;
  /** The files whose declarations a file may see without an import. */
  ambientFiles?(path: string): string[];
  checker?: CheckerHost;
  /** Whether TypeScript's own lib.d.ts files have an interface of this name. */
  isLibraryType?(name: string, path: string): boolean;
}

/** A host with no files, for where there is no file system. */
export const noFiles: FileHost = {
  resolve: () => ({ path: undefined, consulted: [] }),
  read: () => undefined,
  displayName: (path) => path.split(/[\\/]/).at(-1)!,
};

/** The specifier that leads from one file to another. */
export function relativeSpecifier(from: string, to: string): string {
  const [source, target] = [from.split(/[\\/]/).slice(0, -1), to.split(/[\\/]/)];
  let shared = 0;
  while (shared < source.length && source[shared] === target[shared]) shared += 1;
  const up = source.slice(shared).map(() => "..");
  return [...(up.length > 0 ? up : ["."]), ...target.slice(shared)].join("/");
}

/** The path that a relative one leads to from a file. */
export function joinPath(from: string, relative: string): string {
  const parts = from.split(/[\\/]/).slice(0, -1);
  for (const part of relative.split("/")) {
    if (part === "..") parts.pop();
    else if (part !== ".") parts.push(part);
  }
  return parts.join(from.includes("/") ? "/" : "\\");
}

/** The folder of the installed package that holds a file, or "" for a file of the project. */
export const packageOf = (path: string): string =>
  /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(path)?.[0] ?? "";
