// A Jest transformer, with a cache key that covers the files that an expansion read.
import type { TransformedSource } from "@jest/transform";
import { checkOptions, type Options } from "../expand/options.ts";
import { mayDerive } from "../syntax/detect.ts";
import { DependencyRecord } from "./jest-dependencies.ts";
import { measuresWithV8, type Request, type Transformer, withBabelJest } from "./jest/babel.ts";
import { overTransformer } from "./jest/delegate.ts";
import { withoutBabelConfig } from "./jest/standalone.ts";
import { digest, fingerprint } from "./options.ts";
import { expandAndReport } from "./reporting-plugin.ts";

const ambient = (): typeof import("../node/ambient-files.ts") =>
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most files need none of it
  require("../node/ambient-files") as never;

interface Config extends Options {
  /** The transformer that compiles the expanded text, such as `"ts-jest"` or `"@swc/jest"`. */
  transformer?: string | [name: string, options?: object];
}

/** Takes the options of derive.macro, and passes any others to `transformer`, or else to babel-jest. */
function createTransformer(config: Config & Record<string, unknown> = {}): object {
  const { features, derives, isolated, transformer, ...rest } = config;
  const options = checkOptions({ features, derives, isolated });
  const salt = fingerprint(options);
  const dependencies = new Map<string, string[]>();
  const plugin = expandAndReport("derive.macro/jest", options, (file, read, missing) =>
    dependencies.set(file, [...read, ...missing]),
  );
  const pick = (): ((request: Request) => Transformer) => {
    if (transformer !== undefined) {
      const over = overTransformer(transformer, rest, plugin);
      return () => over;
    }
    const [babel, standalone] = [withBabelJest(rest, plugin), withoutBabelConfig(rest, plugin)];
    return (request) => standalone(request) ?? babel(request);
  };
  const compilerFor = pick();

  /** What was compiled only to learn its key, kept for the call to `process` that follows. */
  const compiled = new Map<string, TransformedSource>();
  const take = ([, file]: Request): TransformedSource | undefined => {
    const result = compiled.get(file);
    compiled.delete(file);
    return result;
  };
  const recordFor = (request: Request, ownKey: string): DependencyRecord => {
    const [, file, settings] = request;
    compiled.delete(file);
    const key = [ownKey, salt, measuresWithV8(settings), ambient().ambientOutline(file)];
    return new DependencyRecord(settings.config, digest(key.join()));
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
    // Jest instruments what another transformer gives, and passes over the files that already are.
    canInstrument: transformer === undefined,
    getCacheKey(...request) {
      const compiler = compilerFor(request);
      const key = compiler.getCacheKey(...request);
      if (!mayDerive(request[0])) return key;
      const record = recordFor(request, key);
      return record.currentKey() ?? keyAfter(request, record, compiler.process(...request));
    },
    async getCacheKeyAsync(...request) {
      const compiler = compilerFor(request);
      const key = await compiler.getCacheKeyAsync(...request);
      if (!mayDerive(request[0])) return key;
      const record = recordFor(request, key);
      return (
        record.currentKey() ?? keyAfter(request, record, await compiler.processAsync(...request))
      );
    },
    process: (...request) => take(request) ?? compilerFor(request).process(...request),
    processAsync: async (...request) =>
      take(request) ?? compilerFor(request).processAsync(...request),
  } satisfies Transformer;
}

export = { createTransformer };
