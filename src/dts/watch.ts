import { watchFolders } from "../node/watch.ts";
import type { ProjectOptions } from "../project/options.ts";
import { type TypesResult, writeTypes } from "./write.ts";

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
  let shown: string | undefined;
  return watchFolders(async () => {
    const last = shown;
    // So that the end of a broken set-up is news.
    shown = undefined;
    const result = await writeTypes(root, options);
    shown = JSON.stringify([result.diagnostics, result.warnings]);
    if (shown !== last || result.outputs.some(({ changed }) => changed)) onResult(result);
    return result.folders;
  }, onError);
}
