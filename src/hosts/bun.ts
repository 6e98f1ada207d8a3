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

async function setup(builder: PluginBuilder, adapter: Adapter): Promise<void> {
  const { config } = builder;
  adapter.takeEnvName(config?.define);
  // Bun reads no source map that a plugin gives it.
  adapter.build.keepsLines = true;
  const filter = adapter.options.exclude ? adapter.files : OWN_SCRIPT;
  builder.onLoad({ filter }, ({ path: file }) => {
    const text = readText(file);
    const outcome = adapter.expand(text, file);
    // Older runtimes cannot take a file back, as the bundler does.
    if (!outcome) return config ? undefined : { contents: text, loader: loaderOf(file) };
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
