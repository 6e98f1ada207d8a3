// Wraps a Metro config. Metro keys its cache by a file's own text, so each result carries the other
// files that it was made from, and the stores are made to check them.
import os from "node:os";
import path from "node:path";
import { checkOptions, type Options } from "../expand/options.ts";
import { load, resolveFrom } from "../node/packages.ts";
import { entryPoint } from "./entry.ts";
import { checkingStores, type Store } from "./metro/cache.ts";
import type { Settings } from "./metro/worker.ts";

interface MetroConfig {
  projectRoot?: string;
  transformerPath?: string;
  transformer?: object;
  cacheStores?: Store[] | ((cache: object) => Store[]);
}

/** One of Metro's own packages, which a project may have only through React Native or Expo. */
function fromMetro(root: string, name: string): string {
  const file = [
    [],
    ["metro"],
    ["@react-native/metro-config", "metro-config", "metro"],
    ["expo", "@expo/metro"],
  ]
    .map((chain) => resolveFrom(root, ...chain.map((each) => `${each}/package.json`), name))
    .find(Boolean);
  if (!file) throw new Error(`derive.macro/metro cannot find \`${name}\` from ${root}`);
  return file;
}

function wrap(config: MetroConfig, options: Options): MetroConfig {
  const root = config.projectRoot ?? process.cwd();
  const { transformerPath = "metro-transform-worker", cacheStores } = config;
  const cache = (): { FileStore: new (options: object) => Store } =>
    load(fromMetro(root, "metro-cache")) as never;
  const stores =
    typeof cacheStores === "function"
      ? cacheStores(cache())
      : (cacheStores ?? [new (cache().FileStore)({ root: path.join(os.tmpdir(), "metro-cache") })]);
  const deriveMacro: Settings = { options, worker: fromMetro(root, transformerPath) };
  return {
    ...config,
    transformerPath: require.resolve("./metro/worker"),
    transformer: { ...config.transformer, deriveMacro },
    cacheStores: checkingStores(stores, root),
  };
}

/** Adds derive.macro to a Metro config, or to a promise or function that gives one. */
function withDerive<Config extends object>(config: Config, options: Options = {}): Config {
  checkOptions(options);
  if (options.derives?.some((each) => typeof each !== "string"))
    throw new Error(
      "Metro compiles in other processes, so the `derives` option of derive.macro/metro takes only the names of modules",
    );
  if (typeof config === "function")
    return (async (...args: unknown[]) =>
      wrap(
        (await (config as (...args: unknown[]) => unknown)(...args)) as MetroConfig,
        options,
      )) as Config;
  if (config instanceof Promise)
    return config.then((each: MetroConfig) => wrap(each, options)) as Config;
  return wrap(config, options) as Config;
}

export = entryPoint(withDerive);
