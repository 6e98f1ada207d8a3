/** All that the type reader asks of the world outside the file being compiled. */
export interface FileHost {
  /** The file that has the types for `specifier`, and the other files that the answer depends on. */
  resolve(specifier: string, importer: string): { path: string | undefined; consulted: string[] };
  /** A file's text, or `undefined` if it cannot be read. */
  read(path: string): string | undefined;
  /** The name by which `dbg` shows a file. */
  displayName(path: string): string;
  /** A file's path with no symbolic link in it, as `resolve` gives them. */
  realPath?(path: string): string;
  /** The package that holds a file, whether it is installed, a workspace or the project itself. */
  packageOf?(path: string): { folder: string; name: string } | undefined;
  /** The `.d.ts` files of the project that holds a file, sorted. They are seen without an import. */
  declarationFiles?(path: string): string[];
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

/** The folder of the installed package that holds a file, or "" for a file of the project. */
export const packageOf = (path: string): string =>
  /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(path)?.[0] ?? "";
