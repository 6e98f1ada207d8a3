import path from "node:path";
import { readText } from "../node/text.ts";
import { Adapter, NAME, toError } from "./adapter.ts";
import { entryPoint } from "./entry.ts";
import { type AdapterOptions, checkAdapterOptions } from "./options.ts";

interface PluginBuilder {
  /** Only the bundler has one. */
  config?: { define?: Record<string, string> };
  onLoad(where: { filter: RegExp }, load: (file: { path: string }) => object | undefined): void;
}

/** The runtime's own loading is faster, so packages are kept out by the filter where they can be. */
const OWN_SCRIPT = /^(?!.*[\\/]node_modules[\\/]).*\.[cm]?[jt]sx?$/;

/** Bun reads JSX in every JavaScript file. */
const loaderOf = (file: string): string =>
  /^\.[cm]?ts$/.test(path.extname(file)) ? "ts" : file.endsWith(".tsx") ? "tsx" : "jsx";

/** An older runtime may want contents from each call of `onLoad`. */
const canDecline = (): boolean =>
  (process.versions.bun ?? "").localeCompare("1.5", "en", { numeric: true }) >= 0;

/** `bun --watch` passes over the files that a plugin reads, but not those that are imported as text. */
function watch(files: string[]): void {
  if (!process.execArgv.some((flag) => flag === "--watch" || flag === "--hot")) return;
  for (const file of files) import(`${file}?watch`, { with: { type: "text" } }).catch(() => {});
}

async function setup(builder: PluginBuilder, adapter: Adapter): Promise<void> {
  const { config } = builder;
  adapter.takeEnvName(config?.define);
  // Bun reads no source map that a plugin gives it.
  adapter.build.keepsLines = true;
  const filter = adapter.options.exclude ? adapter.files : OWN_SCRIPT;
  builder.onLoad({ filter }, ({ path: file }) => {
    const text = readText(file);
    const outcome = adapter.expand(text, file);
    if (!outcome && (config || canDecline())) return undefined;
    if (!config) watch([file, ...(outcome?.dependencies ?? [])]);
    if (!outcome) return { contents: text, loader: loaderOf(file) };
    for (const warning of outcome.warnings) console.warn(warning.text);
    if (!outcome.output) throw toError(outcome.errors);
    return { contents: outcome.output.code, loader: loaderOf(file) };
  });
  await adapter.refreshTypes();
}

/** derive.macro as a plugin for Bun's runtime and its bundler. */
function derive(options?: AdapterOptions): { name: string; setup(builder: object): Promise<void> } {
  checkAdapterOptions(options);
  return { name: NAME, setup: (builder) => setup(builder as PluginBuilder, new Adapter(options)) };
}

export = entryPoint(derive);
