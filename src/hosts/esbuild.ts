import fs from "node:fs/promises";
import { createEsbuildPlugin } from "unplugin";
import { Adapter, NAME, SCRIPT } from "./adapter.ts";
import { entryPoint } from "./entry.ts";
import { type AdapterOptions, checkAdapterOptions } from "./options.ts";
import { withInlineMap } from "./source-maps.ts";
import type { Message } from "./text.ts";

interface PluginBuild {
  initialOptions: { absWorkingDir?: string; define?: Record<string, string> };
  onLoad(
    where: { filter: RegExp; namespace: string },
    load: (file: { path: string; suffix: string }) => Promise<object | undefined>,
  ): void;
}

/** esbuild draws the frame itself, and counts columns in bytes. */
async function toMessage(message: Message): Promise<object> {
  const { file, line, column, endLine, endColumn, note, help } = message;
  const lineText =
    (await fs.readFile(file, "utf8")).split(/\r\n?|[\n\u2028\u2029]/)[line - 1] ?? "";
  const bytes = (from: number, to?: number): number => Buffer.byteLength(lineText.slice(from, to));
  return {
    text: message.message,
    location: {
      file,
      line,
      lineText,
      column: bytes(0, column - 1),
      length: bytes(column - 1, endLine === line ? endColumn - 1 : undefined),
    },
    notes: [note && `note: ${note}`, help && `help: ${help}`].flatMap((text) =>
      text ? [{ text }] : [],
    ),
  };
}

/** unplugin's own transform cannot give esbuild a line to show, nor files to watch with an error. */
function setup(build: PluginBuild, adapter: Adapter): void {
  const { absWorkingDir, define } = build.initialOptions;
  adapter.build.cwd = absWorkingDir ?? adapter.build.cwd;
  adapter.takeEnvName(define);
  build.onLoad({ filter: SCRIPT, namespace: "file" }, async ({ path, suffix }) => {
    if (!adapter.covers(path + suffix)) return undefined;
    const outcome = adapter.expand(await fs.readFile(path, "utf8"), path);
    return (
      outcome && {
        contents: outcome.output ? withInlineMap(outcome.output) : "",
        loader: "default",
        watchFiles: outcome.dependencies,
        errors: await Promise.all(outcome.errors.map(toMessage)),
        warnings: await Promise.all(outcome.warnings.map(toMessage)),
      }
    );
  });
}

/** derive.macro as an esbuild plugin. */
function derive(options?: AdapterOptions): { name: string; setup(build: object): Promise<void> } {
  checkAdapterOptions(options);
  return {
    name: NAME,
    setup(build) {
      // One for each build, since several may share a plugin and differ in their settings.
      const adapter = new Adapter(options);
      const plugin = createEsbuildPlugin(() => ({
        ...adapter.unplugin(),
        esbuild: { setup: () => setup(build as PluginBuild, adapter) },
      }))(undefined) as ReturnType<typeof derive>;
      return plugin.setup(build);
    },
  };
}

export = entryPoint(derive);
