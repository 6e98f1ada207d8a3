// babel-jest, with a cache key that covers the files that an expansion read.
import type { TransformOptions as BabelOptions } from "@babel/core";
import type { SyncTransformer, TransformedSource, TransformOptions } from "@jest/transform";
import { checkOptions, type Options } from "../expand/options.ts";
import { mayDerive } from "../syntax/detect.ts";
import { DependencyRecord } from "./jest-dependencies.ts";
import { expandAndReport } from "./jest-plugin.ts";
import { digest, fingerprint } from "./options.ts";

type Transformer = Required<SyncTransformer>;
type Request = [source: string, file: string, settings: TransformOptions];

function createBabelJest(options: BabelOptions): Transformer {
  let location: string;
  try {
    location = require.resolve("babel-jest", { paths: [process.cwd(), __dirname] });
  } catch (cause) {
    throw new Error("derive.macro/jest needs babel-jest: run `npm install -D babel-jest`", {
      cause,
    });
  }
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it must be the project's copy, to match its jest
  const { default: babelJest } = require(location) as {
    default: { createTransformer(options: BabelOptions): Transformer };
  };
  return babelJest.createTransformer(options);
}

function measuresWithV8(settings: TransformOptions): boolean {
  const { collectCoverage, coverageProvider } = settings as unknown as Record<string, unknown>;
  return collectCoverage === true && coverageProvider === "v8";
}

/** Takes the options of derive.macro, and passes any others to babel-jest. */
function createTransformer(config: Options & Record<string, unknown> = {}): object {
  const { features, derives, isolated, ...babelOptions } = config;
  const options = checkOptions({ features, derives, isolated });
  const salt = fingerprint(options);
  const dependencies = new Map<string, string[]>();
  const plugins = [
    ...((babelOptions as BabelOptions).plugins ?? []),
    expandAndReport(options, (file, read) => dependencies.set(file, read)),
  ];
  const plain = createBabelJest({ ...babelOptions, plugins });
  const caller = {
    name: "babel-jest",
    ...(babelOptions as BabelOptions).caller,
    measuresCoverage: true,
  };
  const forV8 = createBabelJest({ ...babelOptions, plugins, caller });
  const babelFor = ([source, , settings]: Request): Transformer =>
    measuresWithV8(settings) && mayDerive(source) ? forV8 : plain;

  /** What was compiled only to learn its key, kept for the call to `process` that follows. */
  const compiled = new Map<string, TransformedSource>();
  const take = ([, file]: Request): TransformedSource | undefined => {
    const result = compiled.get(file);
    compiled.delete(file);
    return result;
  };
  const recordFor = (request: Request, babelKey: string): DependencyRecord => {
    const [, file, settings] = request;
    compiled.delete(file);
    return new DependencyRecord(
      settings.config,
      digest(babelKey + salt + measuresWithV8(settings)),
    );
  };
  const keyAfter = (
    [, file]: Request,
    record: DependencyRecord,
    result: TransformedSource,
  ): string => {
    compiled.set(file, result);
    return record.update(dependencies.get(file) ?? []);
  };

  return {
    canInstrument: true,
    getCacheKey(...request) {
      const babel = babelFor(request);
      const key = babel.getCacheKey(...request);
      if (!mayDerive(request[0])) return key;
      const record = recordFor(request, key);
      return record.currentKey() ?? keyAfter(request, record, babel.process(...request));
    },
    async getCacheKeyAsync(...request) {
      const babel = babelFor(request);
      const key = await babel.getCacheKeyAsync(...request);
      if (!mayDerive(request[0])) return key;
      const record = recordFor(request, key);
      return record.currentKey() ?? keyAfter(request, record, await babel.processAsync(...request));
    },
    process: (...request) => take(request) ?? babelFor(request).process(...request),
    processAsync: async (...request) => take(request) ?? babelFor(request).processAsync(...request),
  } satisfies Transformer;
}

export = { createTransformer };
