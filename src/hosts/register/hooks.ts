// Hooks `import`. Each hook gives its own answer or that of the next, so it serves both kinds of chain:
// the one that Node runs in a thread of its own, and the synchronous one.
import { fileURLToPath, pathToFileURL } from "node:url";
import type { MessagePort } from "node:worker_threads";
import { Compiler } from "./compiler.ts";
import { resolveSource } from "./resolve.ts";
import type { Tsx } from "./tsx.ts";

export interface HookData {
  tsx: Tsx | undefined;
  /** Takes the files that an expansion read to the main thread. */
  port: MessagePort;
}

interface Context {
  parentURL?: string;
  conditions?: string[];
}
type Hook = (
  name: string,
  context: Context,
  next: (name: string, context: object) => unknown,
) => unknown;
type Hooks = Record<"resolve" | "load", Hook>;

const fileOf = (url: string | undefined): string | undefined =>
  url?.startsWith("file:") ? fileURLToPath(url) : undefined;

/**
 * CommonJS that a hook returns gets a `require` with no hooks and no cache. So this text has the
 * real one load the file, and holds the code only for Node to find the names that it exports.
 */
const viaRequire = (code: string): string =>
  `require("node:module")._load(__filename, undefined, require.main === module); function unused() {${code.replace(/^#!.*|\/\/# sourceMappingURL=data:.*$/g, "")}\n}`;

export function createHooks(compiler: Compiler): Hooks {
  return {
    resolve(specifier, context, next) {
      const importer = fileOf(context.parentURL);
      const [, name, suffix] = /^(#?[^?#]*)(.*)$/s.exec(specifier)!;
      const found =
        importer &&
        !context.conditions?.includes("require") &&
        resolveSource(name!, importer, compiler);
      return next(found ? pathToFileURL(found).href + suffix : specifier, context);
    },
    load(url, context, next) {
      const file = fileOf(url);
      const source = file && compiler.claim(file);
      if (!source) return next(url, context);
      // `tsx watch` learns of a file when its hook is called.
      const notify = (files: string[]): void => {
        for (const each of compiler.tsx?.isParent ? files : [])
          (async () => next(pathToFileURL(each).href, { format: "module" }))().catch(() => {});
      };
      notify([file]);
      const format = compiler.formatOf(source);
      const { code, dependencies } = compiler.compile(source, format);
      notify(dependencies);
      return { format, source: format === "module" ? code : viaRequire(code), shortCircuit: true };
    },
  };
}

let hooks: Hooks;

export function initialize({ tsx, port }: HookData): void {
  hooks = createHooks(new Compiler(tsx, (files) => port.postMessage(files)));
}
export const resolve: Hook = (...args) => hooks.resolve(...args);
export const load: Hook = (...args) => hooks.load(...args);
