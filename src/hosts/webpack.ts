// The plugin for webpack and Rspack, which adds the loader.
import { Adapter, NAME } from "./adapter.ts";
import { entryPoint } from "./entry.ts";
import { type AdapterOptions, checkAdapterOptions, fingerprint } from "./options.ts";
import { babelLoaderPlugin } from "./babel-loader.ts";

type Cache = boolean | { type?: string; version?: string };

interface Compiler {
  context: string;
  hooks: Record<"run" | "watchRun", { tapPromise(name: string, run: () => Promise<void>): void }>;
  options: {
    mode?: string;
    cache?: Cache;
    /** Where Rspack 1 has its cache. */
    experiments?: { cache?: Cache };
    module: { rules: unknown[] };
  };
}

function configure({ context, hooks, options }: Compiler, adapter: Adapter): void {
  const { mode = "production", module } = options;
  adapter.build.cwd = context;
  const envName = mode === "none" ? adapter.build.envName : mode;
  for (const cache of [options.cache, options.experiments?.cache]) {
    if (typeof cache === "object" && cache.type !== "memory")
      cache.version = `${cache.version ?? ""}|${fingerprint(adapter.options)}|${envName}`;
  }
  module.rules.unshift({
    enforce: "pre",
    test: (file: string) => adapter.covers(file),
    loader: require.resolve("./loader"),
    options: { ...adapter.options, dts: false },
  });
  for (const hook of [hooks.run, hooks.watchRun])
    hook.tapPromise(NAME, () => adapter.refreshTypes());
}

/** derive.macro as a plugin for webpack or Rspack. */
function derive(options?: AdapterOptions): { apply(compiler: object): void } {
  checkAdapterOptions(options);
  // An adapter for each compiler, since the configs of an array may share a plugin and differ in mode.
  return { apply: (compiler) => configure(compiler as Compiler, new Adapter(options)) };
}

// Node finds the names that `import` may ask for by reading lines like this.
module.exports.babelLoader = babelLoaderPlugin;

export = entryPoint(derive, { babelLoader: babelLoaderPlugin });
