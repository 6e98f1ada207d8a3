// A webpack-style loader. Turbopack takes it as it is, and the webpack and Rspack plugins add it.
import { Adapter, toError } from "./adapter.ts";
import { entryPoint } from "./entry.ts";
import type { AdapterOptions } from "./options.ts";
import { after, type SourceMap } from "./source-maps.ts";
import type { Output } from "./text.ts";
import { checksTypes, type Loader, unchecked, UNCHECKED_WARNING } from "./webpack-ts-loader.ts";

interface LoaderContext {
  resource: string;
  rootContext?: string;
  mode?: string;
  loaders?: Loader[];
  _compiler?: { options?: { plugins?: object[] } };
  getOptions(): AdapterOptions;
  addDependency(file: string): void;
  addMissingDependency?(file: string): void;
  emitWarning(warning: Error): void;
  callback(error: Error | null, code?: string, map?: unknown, meta?: unknown): void;
}

const warned = new WeakSet<object>();

/** Both would print the message twice, if it had a stack. */
const withoutStack = (error: Error): Error => Object.assign(error, { stack: "", hideStack: true });

function forTsLoader(context: LoaderContext, output: Output): Output {
  const { loaders = [], _compiler: compiler = context as LoaderContext["_compiler"] } = context;
  if (!checksTypes(loaders, compiler!.options?.plugins ?? [])) return output;
  if (!warned.has(compiler!)) context.emitWarning(withoutStack(new Error(UNCHECKED_WARNING)));
  warned.add(compiler!);
  return unchecked(output);
}

function run(context: LoaderContext, text: string, map?: SourceMap | string, meta?: unknown): void {
  const adapter = new Adapter(context.getOptions());
  const { rootContext, mode } = context;
  adapter.build.cwd = rootContext || adapter.build.cwd;
  if (mode && mode !== "none") adapter.build.envName = mode;
  const outcome = adapter.expand(text, context.resource);
  if (!outcome) return context.callback(null, text, map, meta);
  for (const file of outcome.dependencies) context.addDependency(file);
  for (const file of outcome.missing ?? []) context.addMissingDependency?.(file);
  for (const { text } of outcome.warnings) context.emitWarning(withoutStack(new Error(text)));
  if (!outcome.output) return context.callback(withoutStack(toError(outcome.errors)));
  const earlier = typeof map === "string" ? (JSON.parse(map) as SourceMap) : map;
  const output = forTsLoader(context, outcome.output);
  const result = after(earlier && { code: text, map: earlier }, output);
  context.callback(null, result.code, result.map);
}

/** derive.macro as a loader. List it so that it runs first, since the expansion reads the types. */
function loader(this: object, text: string, map?: object | string, meta?: unknown): void {
  const context = this as LoaderContext;
  if (context.getOptions().dts)
    throw new Error(
      "derive.macro/loader has no option `dts`; run `derive-macro types` before the build",
    );
  run(context, text, map as SourceMap | undefined, meta);
}

export = entryPoint(loader);
