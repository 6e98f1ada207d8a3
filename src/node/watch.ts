import fs from "node:fs";

/** Editors save in several steps, and a checkout changes many files. */
const SETTLE_MS = 50;

/**
 * Runs `run` now, and again after each change in the folders that it last gave, until it is closed.
 * It throws if the first run does; later errors go to `onError`.
 */
export async function watchFolders(
  run: () => Promise<string[]>,
  onError: (error: unknown) => void,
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
    follow(await run());
    shown = undefined;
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
