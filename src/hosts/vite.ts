import type { EventEmitter } from "node:events";
import path from "node:path";
import { createVitePlugin } from "unplugin";
import { mayDerive } from "../syntax/detect.ts";
import { Adapter, COMPONENT, type Context, fileOf, report, SCRIPT } from "./adapter.ts";
import { entryPoint } from "./entry.ts";
import type { AdapterOptions } from "./options.ts";
import type { Outcome } from "./text.ts";

type Watcher = EventEmitter & { add(files: string[]): unknown };

interface Server {
  watcher: Watcher;
  ws: { send(message: { type: string }): void };
  config: { logger: { error(message: string): void } };
}

/** A checkout changes many files at once. */
const SETTLE_MS = 50;

interface VitestContext {
  vitest: { config: { coverage: { enabled: boolean } } };
  experimental_defineCacheKeyGenerator?(key: (file: { sourceCode: string }) => unknown): void;
}

/** Not by the watcher's "all" event, which is not sent when a plugin emits one of these. */
function onFileEvent(watcher: Watcher, listener: (event: string, file: string) => void): void {
  for (const event of ["add", "change", "unlink"])
    watcher.on(event, (file: string) => listener(event, path.normalize(file)));
}

/**
 * Tells the dev server that a file has changed when one that it read has. `addWatchFile` is not
 * enough there: Vite keeps the last transform of a file that also imports the one that changed.
 */
function watchDependencies({ watcher, ws }: Server): (file: string, outcome: Outcome) => void {
  const readers = new Map<string, { dependencies: string[]; failed: boolean }>();
  let isEmitting = false;
  onFileEvent(watcher, (event, changed) => {
    // Two files may read each other.
    if (isEmitting) return;
    if (event === "unlink") readers.delete(changed);
    isEmitting = true;
    try {
      for (const [file, { dependencies, failed }] of readers) {
        const isStale = dependencies.includes(changed) || (failed && event === "add");
        if (!isStale || file === changed) continue;
        watcher.emit("change", file);
        // Vue's plugin compares the file's text with the last, and would find nothing to update.
        if (file.endsWith(".vue")) setTimeout(() => ws.send({ type: "full-reload" }), SETTLE_MS);
      }
    } finally {
      isEmitting = false;
    }
  });
  return (file, { dependencies, missing = [], output }) => {
    readers.set(file, { dependencies: [...dependencies, ...missing], failed: !output });
    watcher.add(dependencies);
  };
}

/** The dev server starts one build, and compiles only what a page asks for. */
function keepTypesCurrent({ watcher, config }: Server, adapter: Adapter): void {
  let timer: NodeJS.Timeout | undefined;
  const refresh = (): unknown =>
    adapter
      .refreshTypes()
      .catch((error: Error) => config.logger.error(`derive.macro: ${error.message}`));
  onFileEvent(watcher, (_event, file) => {
    if (!SCRIPT.test(file) && !file.endsWith(".json")) return;
    clearTimeout(timer);
    timer = setTimeout(refresh, SETTLE_MS).unref();
  });
}

/** derive.macro as a plugin for Vite and Vitest. */
function derive(options?: AdapterOptions): { name: string } {
  const adapter = new Adapter(options, new RegExp(`${SCRIPT.source}|${COMPONENT.source}`));
  let watch: ReturnType<typeof watchDependencies> | undefined;
  return createVitePlugin(() => ({
    ...adapter.unplugin<Context>((context, outcome, id) => {
      watch?.(fileOf(id), outcome);
      return report(context, watch ? { ...outcome, dependencies: [] } : outcome);
    }),
    vite: {
      config: () => ({
        // Vite's scan reads the files unexpanded. It would find the runtime late, and reload the page.
        optimizeDeps: { include: ["derive.macro/runtime"], exclude: ["derive.macro/toolkit"] },
        // Workers are bundled apart, with plugins of their own.
        worker: { plugins: () => [derive({ ...options, dts: false })] },
      }),
      configResolved({ root, mode }: { root: string; mode: string }) {
        Object.assign(adapter.build, { cwd: root, envName: mode });
      },
      configureServer(server: Server) {
        watch = watchDependencies(server);
        if (adapter.options.dts) keepTypesCurrent(server, adapter);
      },
      configureVitest(context: VitestContext) {
        adapter.build.measuresCoverage = context.vitest.config.coverage.enabled;
        // Vitest's cache on disk cannot be told of dependencies, so these files stay out of it.
        context.experimental_defineCacheKeyGenerator?.(({ sourceCode }) =>
          mayDerive(sourceCode) ? false : undefined,
        );
      },
    },
  }))(undefined) as { name: string };
}

export = entryPoint(derive);
