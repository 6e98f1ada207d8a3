import { createWebpackPlugin } from "unplugin";
import { Adapter, type Context } from "./adapter.ts";
import { entryPoint } from "./entry.ts";
import { type AdapterOptions, checkAdapterOptions, fingerprint } from "./options.ts";
import type { Outcome, Output } from "./text.ts";
import { sourceMaps } from "./webpack-map-loader.ts";
import { checksTypes, type Loader, unchecked, UNCHECKED_WARNING } from "./webpack-ts-loader.ts";

interface Compiler {
  context: string;
  options: {
    mode?: string;
    cache?: boolean | { type: string; version?: string };
    module: { rules: unknown[] };
    plugins: object[];
  };
}

interface LoaderHandle extends Context {
  getNativeBuildContext(): { compiler: Compiler; loaderContext: { loaders: Loader[] } };
}

const warned = new WeakSet<Compiler>();

function deliver(context: LoaderHandle, outcome: Outcome): Output {
  const { output, dependencies, errors, warnings } = outcome;
  for (const file of dependencies) context.addWatchFile(file);
  for (const { text } of warnings) context.warn({ message: text, stack: "" });
  if (!output) {
    const message = errors.map(({ text }) => text).join("\n\n");
    throw Object.assign(new Error(message), { stack: "", hideStack: true });
  }
  const { compiler, loaderContext } = context.getNativeBuildContext();
  const isChecked = checksTypes(loaderContext.loaders, compiler.options.plugins);
  if (isChecked && !warned.has(compiler)) {
    warned.add(compiler);
    context.warn({ message: UNCHECKED_WARNING, stack: "" });
  }
  const result = isChecked ? unchecked(output) : output;
  sourceMaps.set(loaderContext, result.map);
  return result;
}

function configure({ context, options }: Compiler, adapter: Adapter): void {
  const { mode = "production", cache, module } = options;
  adapter.build.cwd = context;
  if (mode !== "none") adapter.build.envName = mode;
  if (typeof cache === "object" && cache.type === "filesystem")
    cache.version = `${cache.version ?? ""}|${fingerprint(adapter.options)}|${adapter.build.envName}`;
  module.rules.unshift({
    enforce: "pre",
    test: (file: string) => adapter.covers(file),
    loader: require.resolve("./webpack-map-loader"),
  });
}

/** derive.macro as a webpack plugin. */
function derive(options?: AdapterOptions): { apply(compiler: object): void } {
  checkAdapterOptions(options);
  return createWebpackPlugin(() => {
    // One for each compiler, since the configs of an array may share a plugin and differ in mode.
    const adapter = new Adapter(options);
    return {
      ...adapter.unplugin(deliver),
      webpack: (compiler: Compiler) => configure(compiler, adapter),
    };
  })(undefined) as { apply(compiler: object): void };
}

export = entryPoint(derive);
