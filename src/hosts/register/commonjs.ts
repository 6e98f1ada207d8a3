// Hooks `require`.
import Module from "node:module";
import type { Compiler } from "./compiler.ts";
import { resolveSource } from "./resolve.ts";

interface LoadedModule {
  filename: string | null;
  _compile(code: string, file: string, format?: string): void;
}
type Handler = (module: LoadedModule, file: string) => void;

const internals = Module as unknown as {
  _extensions: Record<string, Handler>;
  _resolveFilename(specifier: string, parent: LoadedModule | undefined, ...rest: unknown[]): string;
};

/** `tsx watch` learns of a file when its handler is called, so it is given one that runs nothing. */
function showToTsx(handler: Handler, file: string): void {
  try {
    handler({ filename: file, _compile() {} }, file);
  } catch {
    // It has taken note by then.
  }
}

export function hookRequire(compiler: Compiler): void {
  const { _extensions: handlers, _resolveFilename: resolve } = internals;
  const fallback = handlers[".js"]!;
  // Node gives `.js` whatever has no handler, which covers the `.c` and `.m` forms.
  for (const extension of [".js", ".mjs", ".ts", ".tsx", ".jsx"]) {
    if (extension === ".mjs" && !handlers[extension]) continue;
    const next = handlers[extension] ?? fallback;
    handlers[extension] = (module, file) => {
      const source = compiler.claim(file);
      if (!source) return next(module, file);
      const notify = (files: string[]): void => {
        if (compiler.tsx?.isParent) for (const each of files) showToTsx(next, each);
      };
      notify([file]);
      const { code, dependencies } = compiler.compile(source, "commonjs");
      notify(dependencies);
      module._compile(code, file);
    };
  }
  internals._resolveFilename = function (specifier, parent, ...rest) {
    const importer = parent?.filename;
    try {
      return resolve.call(this, specifier, parent, ...rest);
    } catch (error) {
      const found = importer && resolveSource(specifier, importer, compiler);
      if (!found) throw error;
      return resolve.call(this, found, parent, ...rest);
    }
  };
}
