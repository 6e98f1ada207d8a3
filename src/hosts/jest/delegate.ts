// The `transformer` option: another transformer compiles every file, and sees those that derive expanded.
import type { PluginItem } from "@babel/core";
import type { TransformedSource, TransformOptions } from "@jest/transform";
import { load, resolveFrom } from "../../node/packages.ts";
import { mayDerive } from "../../syntax/detect.ts";
import { lazy } from "../../syntax/lazy.ts";
import { currentEnvName } from "../options.ts";
import { after, type SourceMap, splitInlineMap, withInlineMap } from "../source-maps.ts";
import type { Output } from "../text.ts";
import { type Request, runPlugins, type Transformer } from "./babel.ts";

interface Factory {
  default?: Factory;
  createTransformer?(options: object): Transformer;
}

function create(name: string, options: object): Transformer {
  const file = resolveFrom(process.cwd(), name) ?? resolveFrom(__dirname, name);
  if (!file)
    throw new Error(`derive.macro/jest cannot find \`${name}\`: run \`npm install -D ${name}\``);
  const exported = load(file) as Factory;
  const factory = exported.default ?? exported;
  if (!factory.createTransformer)
    throw new Error(
      `\`${name}\` has no \`createTransformer\`; the \`transformer\` option takes "ts-jest" or "@swc/jest"`,
    );
  return factory.createTransformer(options);
}

function withMapToSource(expanded: Output, { code, map }: TransformedSource): TransformedSource {
  const given = (typeof map === "string" ? JSON.parse(map) : map) as SourceMap | undefined;
  const compiled = splitInlineMap(code) ?? (given && { code, map: given });
  return compiled ? { code: withInlineMap(after(expanded, compiled)) } : { code };
}

export function overTransformer(choice: unknown, rest: object, plugin: PluginItem): Transformer {
  const [name, own] = [choice].flat() as [unknown, object?];
  if (typeof name !== "string")
    throw new Error(
      'the `transformer` option of derive.macro/jest must be a name, such as "ts-jest" or "@swc/jest"',
    );
  const options = { ...rest, ...own };
  const main = create(name, options);
  // ts-jest checks types, and shows the text that it was given to every later file. So it checks each
  // file as written, and a second one, which has a config and files of its own, compiles the expansion.
  const isTsJest = /(^|[\\/])ts-jest\b/.test(name);
  const second = lazy(() => (isTsJest ? create(name, { ...options, diagnostics: false }) : main));
  const cacheFS = new Map<string, string>();
  let config: TransformOptions["config"] | undefined;

  const plainly = (...[source, file, settings]: Request): Request => [
    source,
    file,
    { ...settings, instrument: false, transformerConfig: options },
  ];
  const expand = (request: Request): [Output, Request] => {
    const [, file, settings] = request;
    const expanded = runPlugins(request, [plugin]);
    if (!isTsJest) return [expanded, plainly(expanded.code, file, settings)];
    cacheFS.set(file, expanded.code);
    config ??= { ...settings.config, id: `${settings.config.id}-expanded` };
    return [expanded, plainly(expanded.code, file, { ...settings, config, cacheFS })];
  };
  const getCacheKey = (...request: Request): string =>
    `${main.getCacheKey(...plainly(...request))}${request[2].instrument}${currentEnvName()}`;

  return {
    canInstrument: false,
    getCacheKey,
    getCacheKeyAsync: async (...request) => getCacheKey(...request),
    process(...request) {
      if (!mayDerive(request[0])) return main.process(...plainly(...request));
      const [expanded, next] = expand(request);
      if (isTsJest) main.process(...plainly(...request));
      return withMapToSource(expanded, second().process(...next));
    },
    async processAsync(...request) {
      if (!mayDerive(request[0])) return main.processAsync(...plainly(...request));
      const [expanded, next] = expand(request);
      if (isTsJest) await main.processAsync(...plainly(...request));
      return withMapToSource(expanded, await second().processAsync(...next));
    },
  };
}
