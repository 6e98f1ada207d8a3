import fs from "node:fs";
import type { ProjectOptions } from "../project/options.ts";
import { type TypesResult, writeTypes } from "./write.ts";

/** Editors save in several steps, and a checkout changes many files. */
const SETTLE_MS = 50;

export interface Listener {
  /** Called after the first run, and after each one whose outcome is news. */
  onResult(result: TypesResult): void;
  /** A broken set-up, such as a tsconfig in the middle of an edit. The watcher lives on. */
  onError(error: unknown): void;
}

/** Keeps derive-env.d.ts current until it is closed. It throws if the first run cannot be made. */
export async function watchTypes(
  root: string,
  options: ProjectOptions,
  { onResult, onError }: Listener,
): Promise<{ close(): Promise<void> }> {
  // One for each folder, since a recursive watcher would go through node_modules too.
  let watchers = new Map<string, fs.FSWatcher>();
  let timer: NodeJS.Timeout | undefined;
  let running = Promise.resolve();
  let shown: string | undefined;
  let isClosed = false;

  const schedule = (): void => {
    clearTimeout(timer);
    if (isClosed) return;
    timer = setTimeout(() => {
      running = running.then(refresh).catch((error: unknown) => {
        if (shown !== String(error)) onError(error);
        shown = String(error);
      });
    }, SETTLE_MS);
  };

  const follow = (folders: string[]): void => {
    const old = watchers;
    watchers = new Map();
    for (const folder of folders) {
      const stats = fs.statSync(folder, { throwIfNoEntry: false });
      // A folder that was removed and made again needs a new watcher.
      const key = `${stats?.ino} ${stats?.birthtimeMs} ${folder}`;
      if (!stats || watchers.has(key)) continue;
      // What changed before a watcher started is found by one more run.
      if (!old.has(key)) schedule();
      watchers.set(key, old.get(key) ?? fs.watch(folder, schedule).on("error", schedule));
      old.delete(key);
    }
    for (const watcher of old.values()) watcher.close();
  };

  async function refresh(): Promise<void> {
    const result = await writeTypes(root, options);
    follow(result.folders);
    const outcome = JSON.stringify([result.diagnostics, result.warnings]);
    if (outcome !== shown || result.outputs.some(({ changed }) => changed)) onResult(result);
    shown = outcome;
  }

  await refresh();
  return {
    async close() {
      isClosed = true;
      clearTimeout(timer);
      await running;
      follow([]);
    },
  };
}
