// Finds files on the disk.
import fs from "node:fs";
import path from "node:path";

export const isSourcePath = (file: string): boolean =>
  /\.[cm]?[jt]sx?$/.test(file) && !/\.d\.([^.\\/]+\.)?[cm]?ts$/.test(file);

export const statOf = (file: string): fs.Stats | undefined => {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    // In a loop of links, or under something that is no folder.
    return undefined;
  }
};

/** The nearest folder, from `folder` up, that has one of `names` in it. */
export function folderWith(folder: string, ...names: string[]): string | undefined {
  if (names.some((name) => fs.existsSync(path.join(folder, name)))) return folder;
  const parent = path.dirname(folder);
  return parent === folder ? undefined : folderWith(parent, ...names);
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    // Such as a database's volume that belongs to another user. tsc passes over it too.
    return [];
  }
}

/** The wanted files under some folders, sorted, and the folders that were looked in. */
export function findFiles(
  roots: Iterable<string>,
  isWanted: (file: string) => boolean,
  skips: (folder: string) => boolean,
): { files: string[]; folders: string[] } {
  const [files, folders] = [new Set<string>(), new Map<string, string>()];
  const queue = [...roots].filter((root) => statOf(root)?.isDirectory());
  // Links wait, so that a folder that has a name of its own is found by that name.
  const links: string[] = [];
  for (let folder; (folder = queue.pop() ?? links.pop());) {
    const real = fs.realpathSync(folder);
    if (folders.has(real)) continue;
    folders.set(real, folder);
    for (const entry of entriesOf(folder)) {
      const file = path.join(folder, entry.name);
      const kind = entry.isSymbolicLink() ? statOf(file) : entry;
      if (kind?.isFile() && isWanted(file)) files.add(file);
      else if (kind?.isDirectory() && !/^(\.|node_modules$)/.test(entry.name) && !skips(file))
        (kind === entry ? queue : links).push(file);
    }
  }
  return { files: [...files].sort(), folders: [...folders.values()] };
}
