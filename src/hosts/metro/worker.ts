// Metro's transform worker, with our Babel transformer in it, and the files that it read in each result.
import path from "node:path";
import type { Options } from "../../expand/options.ts";
import { load, resolveFrom } from "../../node/packages.ts";
import { mayDerive } from "../../syntax/detect.ts";
import { digest, fingerprint } from "../options.ts";
import { expandAndReport } from "../reporting-plugin.ts";
import { current } from "./babel-transformer.ts";
import { digestOf, type Reads } from "./cache.ts";

export interface Settings {
  options: Options;
  /** The worker that the config had. */
  worker: string;
}

interface Config {
  babelTransformerPath: string;
  deriveMacro: Settings;
}

interface Worker {
  transform(
    config: object,
    root: string,
    file: string,
    data: Buffer,
    options: object,
  ): Promise<{ dependencies: object[] }>;
  getCacheKey?(config: object, ...rest: unknown[]): string;
}

const dependencies = new Map<string, string[]>();

export async function transform(
  { deriveMacro, ...config }: Config,
  root: string,
  file: string,
  data: Buffer,
  options: { dev?: boolean },
): Promise<object> {
  const worker = load(deriveMacro.worker) as Worker;
  if (!mayDerive(data.toString())) return worker.transform(config, root, file, data, options);
  const { babelTransformerPath: theirs } = config;
  current.transformer = resolveFrom(path.dirname(deriveMacro.worker), theirs) ?? theirs;
  current.plugin ??= expandAndReport(
    "derive.macro/metro",
    deriveMacro.options,
    (name, read, missing) =>
      dependencies.set(name, [
        ...read,
        ...missing.filter((each) => each.startsWith(root + path.sep)),
      ]),
  );
  const babelTransformerPath = require.resolve("./babel-transformer");
  const result = await worker.transform(
    { ...config, babelTransformerPath },
    root,
    file,
    data,
    options,
  );
  const read = dependencies.get(path.resolve(root, file)) ?? [];
  const digests = Object.fromEntries(
    read.map((each) => [path.relative(root, each), digestOf(each)]),
  );
  // The dev server keeps a module whose text and imports are as they were, so one import changes with the digests.
  const marker = {
    key: digest(JSON.stringify(digests)),
    asyncType: null,
    isESMImport: false,
    locs: [],
  };
  const added =
    options.dev && read.length > 0 ? [{ name: "derive.macro/runtime", data: marker }] : [];
  return {
    ...result,
    dependencies: [...result.dependencies, ...added],
    deriveMacro: { file, digests } satisfies Reads,
  };
}

export function getCacheKey({ deriveMacro, ...config }: Config, ...rest: unknown[]): string {
  const theirs = (load(deriveMacro.worker) as Worker).getCacheKey?.(config, ...rest);
  return `${theirs}$${fingerprint(deriveMacro.options)}`;
}
