// For a project with no Babel config: Babel expands and counts, and a transpiler strips the types.
import path from "node:path";
import type * as Babel from "@babel/core";
import type { TransformedSource } from "@jest/transform";
import { load } from "../../node/packages.ts";
import { mayDerive } from "../../syntax/detect.ts";
import { remember } from "../../syntax/lazy.ts";
import { currentEnvName, digest, fingerprint } from "../options.ts";
import { after, withInlineMap } from "../source-maps.ts";
import {
  builtIn,
  configFinder,
  emitOptions,
  hasModuleSyntax,
  type Transpiler,
  typescriptIn,
} from "../transpile.ts";
import { babelCore, fromBabelJest, type Request, runPlugins, type Transformer } from "./babel.ts";

function hasBabelConfig([, filename, { config }]: Request): boolean {
  try {
    const found = babelCore().loadPartialConfig({
      filename,
      cwd: config.cwd,
      root: config.rootDir,
    });
    return found?.hasFilesystemConfig() ?? true;
  } catch {
    // babel-jest will load it in its own way, or say what is wrong with it.
    return true;
  }
}

/** Gives the transformer for a file, unless babel-jest is set up or needs no set-up for it. */
export function withoutBabelConfig(
  babelOptions: object,
  plugin: Babel.PluginItem,
): (request: Request) => Transformer | undefined {
  const build = fingerprint({});
  const configOf = configFinder();
  const transpilers = new Map<string, Transpiler>();
  const transpilerFor = (file: string): Transpiler =>
    remember(transpilers, path.dirname(file), () => typescriptIn(path.dirname(file)) ?? builtIn);

  const getCacheKey = (...[source, file, settings]: Request): string => {
    const { configString, instrument, supportsStaticESM } = settings;
    const tools = [transpilerFor(file).id, emitOptions(configOf(file)), currentEnvName(), build];
    return digest(
      JSON.stringify([source, file, configString, instrument, supportsStaticESM, tools]),
    );
  };

  const process = (...request: Request): TransformedSource => {
    const [text, file, settings] = request;
    const transpiler = transpilerFor(file);
    // It moves `jest.mock` above the imports, which a later Babel would undo.
    const hoist = text.includes("jest")
      ? [load(fromBabelJest("babel-preset-jest", "babel-plugin-jest-hoist")) as Babel.PluginItem]
      : [];
    const [early, babelPlugins] = transpiler === builtIn ? [[], hoist] : [hoist, []];
    const needsBabel = mayDerive(text) || settings.instrument || early.length > 0;
    const expanded = needsBabel ? runPlugins(request, [plugin, ...early]) : undefined;
    const stripped = transpiler.run({
      source: { path: file, text: expanded?.code ?? text },
      format: settings.supportsStaticESM ? "module" : "commonjs",
      options: emitOptions(configOf(file)),
      babelPlugins,
    });
    return { code: withInlineMap(after(expanded, stripped)) };
  };

  const transformer: Transformer = {
    canInstrument: true,
    getCacheKey,
    getCacheKeyAsync: async (...request) => getCacheKey(...request),
    process,
    processAsync: async (...request) => process(...request),
  };
  const configured = new Map<string, boolean>();
  return (request) => {
    const [text, file, settings] = request;
    const isPlain =
      /\.[cm]?js$/.test(file) && (settings.supportsStaticESM || !hasModuleSyntax(text));
    if (isPlain || Object.keys(babelOptions).length > 0) return undefined;
    return remember(configured, path.dirname(file), () => hasBabelConfig(request))
      ? undefined
      : transformer;
  };
}
