// The Babel that comes with Jest: as babel-jest, and for a pass that leaves the types in.
import path from "node:path";
import type * as Babel from "@babel/core";
import type { ParserOptions } from "@babel/parser";
import type { SyncTransformer, TransformOptions } from "@jest/transform";
import { load, resolveFrom } from "../../node/packages.ts";
import { enableDecorators, mayDerive } from "../../syntax/detect.ts";
import { lazy } from "../../syntax/lazy.ts";
import type { Output } from "../text.ts";

export type Transformer = Required<SyncTransformer>;
export type Request = [source: string, file: string, settings: TransformOptions];

/** babel-jest, or one of its dependencies. It must be the project's copy, to match its jest. */
export function fromBabelJest(...packages: string[]): string {
  const chain = ["babel-jest", ...packages];
  const file =
    resolveFrom(process.cwd(), ...chain) ??
    resolveFrom(process.cwd(), "jest", "@jest/core", "jest-config", ...chain) ??
    resolveFrom(__dirname, ...chain);
  if (!file) throw new Error("derive.macro/jest needs babel-jest: run `npm install -D babel-jest`");
  return file;
}

export const babelCore = lazy(() => load(fromBabelJest("@babel/core")) as typeof Babel);

export function measuresWithV8(settings: TransformOptions): boolean {
  const { collectCoverage, coverageProvider } = settings as unknown as Record<string, unknown>;
  return collectCoverage === true && coverageProvider === "v8";
}

/** Gives the babel-jest for a file. */
export function withBabelJest(
  given: Babel.TransformOptions,
  plugin: Babel.PluginItem,
): (request: Request) => Transformer {
  const { default: babelJest } = load(fromBabelJest()) as {
    default: { createTransformer(options: Babel.TransformOptions): Transformer };
  };
  const options = { ...given, plugins: [...(given.plugins ?? []), plugin] };
  const caller = { name: "babel-jest", ...given.caller, measuresCoverage: true };
  const plain = babelJest.createTransformer(options);
  const forV8 = babelJest.createTransformer({ ...options, caller });
  return ([source, , settings]) => (measuresWithV8(settings) && mayDerive(source) ? forV8 : plain);
}

/** Runs plugins on a file as it is written. Coverage is counted here, where generated code can be told apart. */
export function runPlugins([source, file, settings]: Request, plugins: Babel.PluginItem[]): Output {
  const { cwd } = settings.config;
  const parserOpts: ParserOptions = {
    allowReturnOutsideFunction: true,
    plugins: /ts$/.test(file)
      ? ["typescript"]
      : /tsx$/.test(file)
        ? ["typescript", "jsx"]
        : ["jsx"],
  };
  enableDecorators(source, parserOpts);
  const istanbul = (): Babel.PluginItem => [
    fromBabelJest("babel-plugin-istanbul"),
    { cwd, exclude: [], extension: [path.extname(file)] },
  ];
  const caller = { name: "derive.macro/jest", measuresCoverage: measuresWithV8(settings) };
  const { code, map } = babelCore().transformSync(source, {
    filename: file,
    sourceFileName: file,
    cwd,
    configFile: false,
    babelrc: false,
    compact: false,
    sourceMaps: true,
    sourceType: "unambiguous",
    caller,
    parserOpts,
    plugins: settings.instrument ? [...plugins, istanbul()] : plugins,
  })!;
  return { code: code!, map: map! };
}
