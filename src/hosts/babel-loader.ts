// Tells webpack of the files that an expansion read, where babel-loader runs it.
import type { Metadata } from "../expand/index.ts";

interface LoaderContext {
  addDependency(file: string): void;
  addMissingDependency(file: string): void;
  /** The name to list in babel-loader's `metadataSubscribers`. */
  deriveMacro?(metadata: { derive?: Metadata }): void;
}

interface Hook<T> {
  tap(name: string, run: (value: T) => void): void;
}

interface Compiler {
  hooks: { compilation: Hook<object> };
  webpack: {
    NormalModule: { getCompilationHooks(compilation: object): { loader: Hook<LoaderContext> } };
  };
}

const NAME = "derive.macro/babel-loader";

function subscribe(context: LoaderContext): void {
  context.deriveMacro = ({ derive }) => {
    for (const file of derive?.dependencies ?? []) context.addDependency(file);
    for (const file of derive?.missing ?? []) context.addMissingDependency(file);
  };
}

/** A webpack plugin that expands nothing, and gives babel-loader the subscriber `"deriveMacro"`. */
export const babelLoaderPlugin = (): { apply(compiler: object): void } => ({
  apply(compiler) {
    const { hooks, webpack } = compiler as Compiler;
    hooks.compilation.tap(NAME, (compilation) =>
      webpack.NormalModule.getCompilationHooks(compilation).loader.tap(NAME, subscribe),
    );
  },
});
