// The side of the Metro adapter that runs in Metro's main process.
import fs from "node:fs";
import path from "node:path";
import { readIfThere } from "../../node/text.ts";
import { remember } from "../../syntax/lazy.ts";
import { digest } from "../options.ts";

/** What the worker adds to a result. The paths are from the project's root, as caches are shared. */
export interface Reads {
  file: string;
  digests: Record<string, string>;
}

type Result = { deriveMacro?: Reads } | null;

export interface Store {
  name?: string;
  get(key: Buffer): Result | Promise<Result>;
  set(key: Buffer, result: Result): unknown;
  clear(): unknown;
}

export const digestOf = (file: string): string => digest(readIfThere(file) ?? "");

/** The dev server compiles a file again only when it is saved, so its time is set when one that it read changes. */
function touchOnChange(root: string): (reads: Reads | undefined) => void {
  const readers = new Map<string, Reads>();
  const watchers = new Map<string, unknown>();
  const onChange = (changed: string): void => {
    for (const { file, digests } of readers.values()) {
      if (!(changed in digests) || digests[changed] === digestOf(path.resolve(root, changed)))
        continue;
      const now = new Date();
      // It may be gone, and then Metro has no use for it.
      fs.utimes(path.resolve(root, file), now, now, () => {});
    }
  };
  const watch = (folder: string): unknown => {
    try {
      const listener = (_: string, name: string | null): void =>
        onChange(path.join(folder, name ?? ""));
      return fs
        .watch(path.resolve(root, folder), { persistent: false }, listener)
        .on("error", () => {});
    } catch (error) {
      console.warn(`derive.macro/metro cannot watch ${folder}: ${(error as Error).message}`);
      return error;
    }
  };
  return (reads) => {
    if (!reads) return;
    readers.set(reads.file, reads);
    for (const folder of Object.keys(reads.digests).map(path.dirname))
      if (!folder.includes("node_modules")) remember(watchers, folder, () => watch(folder));
  };
}

export function checkingStores(stores: Store[], root: string): Store[] {
  const follow = touchOnChange(root);
  const isCurrent = ({ digests }: Reads): boolean =>
    Object.entries(digests).every(([file, was]) => digestOf(path.resolve(root, file)) === was);
  // With no store, Metro would show us no result.
  const all: Store[] = stores.length > 0 ? stores : [{ get: () => null, set() {}, clear() {} }];
  return all.map((store) => ({
    name: store.name ?? store.constructor.name,
    async get(key) {
      const result = await store.get(key);
      if (result?.deriveMacro && !isCurrent(result.deriveMacro)) return null;
      follow(result?.deriveMacro);
      return result;
    },
    set(key, result) {
      follow(result?.deriveMacro);
      return store.set(key, result);
    },
    clear: () => store.clear(),
  }));
}
