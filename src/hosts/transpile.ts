// Strips the types from one file, for the routes that have no compiler of their own. The project's
// TypeScript does it, if it has an API; else its esbuild; else the Babel that comes inside jiti.
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { PluginItem, PluginObj } from "@babel/core";
import type * as TypeScript from "typescript";
import { installed, load, resolveFrom } from "../node/packages.ts";
import {
  type CompilerOptions,
  nearestConfig,
  type TsConfig,
  withReferences,
} from "../node/tsconfig.ts";
import { remember } from "../syntax/lazy.ts";
import type { SourceFile } from "../syntax/source.ts";
import { mapOfSameLines, type SourceMap } from "./source-maps.ts";
import type { Output } from "./text.ts";

export type Format = "module" | "commonjs";

export interface Job {
  source: SourceFile;
  format: Format;
  options: CompilerOptions;
  /** For a transpiler that is Babel. */
  babelPlugins?: PluginItem[];
}

export interface Transpiler {
  /** Its name and version, for cache keys. */
  id: string;
  run(job: Job): Output;
}

/** The options that change what a file compiles to. */
const EMIT_OPTIONS =
  /^(jsx\w*|\w*Decorator\w*|useDefineForClassFields|verbatimModuleSyntax|importHelpers)$/;

/** Finds each file's tsconfig, also behind one that only has references. It remembers what it read. */
export function configFinder(): (file: string) => TsConfig | undefined {
  const nearest = new Map<string, string | undefined>();
  const read = new Map<string, TsConfig[]>();
  return (file) => {
    const root = remember(nearest, path.dirname(file), () => nearestConfig(path.dirname(file)));
    if (root === undefined) return undefined;
    const configs = remember(read, root, () => withReferences(root));
    return (configs.length > 1 && configs.find(({ includes }) => includes(file))) || configs[0];
  };
}

/** Node needs no syntax compiled down but decorators, so `target` counts only for what it implies. */
export function emitOptions({ options = {} }: Partial<TsConfig> = {}): CompilerOptions {
  const picked = Object.entries(options).filter(([key]) => EMIT_OPTIONS.test(key));
  const jsx = options.jsx ?? "preserve";
  return {
    ...Object.fromEntries(picked),
    useDefineForClassFields:
      options.useDefineForClassFields ?? !/^es(3|5|6|201\d|202[01])$/i.test(options.target ?? ""),
    jsx: /^(preserve|react-native)$/i.test(jsx) ? "react-jsx" : jsx,
  };
}

export const hasModuleSyntax = (text: string): boolean =>
  /^[ \t]*(import\s*[{*"']|import\s+[\w$]+\s*(,|from\b)|export\b\s*(?![\s=]))/m.test(text);

/** A fault in the user's code, so our stack is noise. */
function syntaxError(text: string): SyntaxError {
  return Object.assign(new SyntaxError(text), { stack: `SyntaxError: ${text}` });
}

function withTypeScript(ts: typeof TypeScript, { source, format, options }: Job): Output {
  const isModule = format === "module";
  const json = {
    ...options,
    target: "es2022",
    // `preserve` would leave `import x = require()` as a `require`, which a module does not have.
    module: isModule ? "esnext" : "commonjs",
    verbatimModuleSyntax: isModule && options.verbatimModuleSyntax,
    esModuleInterop: true,
    sourceMap: true,
    inlineSources: true,
  };
  const {
    outputText,
    sourceMapText,
    diagnostics = [],
  } = ts.transpileModule(source.text, {
    // The format is settled, and an `m` or a `c` would overrule it.
    fileName: source.path.replace(/\.[cm](?=[jt]s$)/, "."),
    compilerOptions: ts.convertCompilerOptionsFromJson(json, "").options,
    reportDiagnostics: true,
  });
  const fault = diagnostics.find(({ file }) => file);
  if (fault) {
    const { line, character } = fault.file!.getLineAndCharacterOfPosition(fault.start ?? 0);
    const message = ts.flattenDiagnosticMessageText(fault.messageText, "\n");
    throw syntaxError(`${source.path}:${line + 1}:${character + 1}: ${message}`);
  }
  const code = outputText.replace(/\/\/# sourceMappingURL=.*\s*$/, "");
  return { code, map: JSON.parse(sourceMapText!) as SourceMap };
}

interface Esbuild {
  transformSync(text: string, options: object): { code: string; map: string };
}

function withEsbuild(esbuild: Esbuild, { source, format, options }: Job): Output {
  const isModule = format === "module";
  const url = JSON.stringify(pathToFileURL(source.path).href);
  try {
    const { code, map } = esbuild.transformSync(source.text, {
      sourcefile: source.path,
      loader: /ts$/.test(source.path) ? "ts" : /tsx$/.test(source.path) ? "tsx" : "jsx",
      format: isModule ? "esm" : "cjs",
      platform: "node",
      target: `node${process.versions.node}`,
      // It renames a class that refers to itself.
      keepNames: true,
      sourcemap: true,
      tsconfigRaw: { compilerOptions: options },
      define: isModule
        ? {}
        : {
            "import.meta.url": url,
            "import.meta.dirname": "__dirname",
            "import.meta.filename": "__filename",
          },
    });
    return { code, map: JSON.parse(map) as SourceMap };
  } catch (error) {
    if (!(error instanceof Error && "errors" in error)) throw error;
    throw syntaxError(error.message.replace(/^.*\n/, ""));
  }
}

/** jiti is made to run config files, so it is held to what it compiles as tsc would. */
const withinJitisMeans =
  ({ source, format, options }: Job) =>
  ({ template }: typeof import("@babel/core")): PluginObj => {
    const refuse = (what: string) => (): never => {
      throw new Error(
        `derive.macro cannot compile the ${what} in ${path.basename(source.path)} by itself; it needs TypeScript 5 or 6, so run \`npm install -D @typescript/typescript6\``,
      );
    };
    return {
      pre({ path: program }) {
        program.traverse({
          Decorator: refuse("decorators"),
          ClassProperty({ node }) {
            if (!options.useDefineForClassFields && !node.value) node.declare = true;
          },
        });
      },
      visitor: {
        Program: {
          // Babel makes CommonJS only of a module.
          enter(program) {
            if (format === "module") program.node.sourceType = "script";
          },
          // What jiti makes of `import()` and `import.meta.resolve`.
          exit(program) {
            if (!/\bimport\s*[(.]/.test(source.text)) return;
            const load = format === "module" ? "import(name)" : "require(name)";
            const resolve = format === "module" ? "import.meta.resolve" : "require.resolve";
            const helpers = `async function jitiImport(name) { return ${load}; } function jitiESMResolve(name) { return ${resolve}(name); }`;
            program.node.body.push(...template.statements.ast(helpers));
          },
        },
      },
    };
  };

function withJiti(job: Job): Output {
  const { source, options, babelPlugins = [] } = job;
  const { createJiti } = load("jiti") as typeof import("jiti");
  const { jsx, jsxImportSource, jsxFactory, jsxFragmentFactory } = options;
  const text = createJiti(source.path, { fsCache: false }).transform({
    source: source.text,
    filename: source.path,
    ts: /tsx?$/.test(source.path),
    interopDefault: true,
    retainLines: true,
    jsx:
      !/ts$/.test(source.path) &&
      (jsx === "react"
        ? { runtime: "classic", pragma: jsxFactory, pragmaFrag: jsxFragmentFactory }
        : { runtime: "automatic", importSource: jsxImportSource }),
    babel: { plugins: [withinJitisMeans(job), ...babelPlugins] },
  });
  const failure = /^exports\.__JITI_ERROR__ = (.*)$/.exec(text);
  if (!failure) return { code: text, map: mapOfSameLines(source, text) };
  const { message, line, column } = JSON.parse(failure[1]!) as Record<string, string | number>;
  const place = line ? `${source.path}:${line}:${Number(column) + 1}: ` : "";
  throw syntaxError(
    place +
      String(message)
        .split("\n")[0]!
        .replace(/^unknown( file)?: /, "")
        .trim(),
  );
}

const named =
  (run: Transpiler["run"]): Transpiler["run"] =>
  (job) => {
    const { code, map } = run(job);
    return { code, map: { ...map, sources: [job.source.path], sourceRoot: undefined } };
  };

/** The project's TypeScript. Version 7 has no API for this, but may have the package of version 6 beside it. */
export function typescriptIn(folder: string): Transpiler | undefined {
  const found = ["typescript", "@typescript/typescript6"]
    .map((name) => installed(folder, name))
    .find((each) => each && Number.parseInt(each.version!) < 7);
  if (!found) return undefined;
  const run = named((job) => withTypeScript(load(found.folder) as typeof TypeScript, job));
  return { id: `typescript ${found.version}`, run };
}

/** The project's esbuild, or that of its tsx. */
export function esbuildIn(folder: string): Transpiler | undefined {
  const tsx = resolveFrom(folder, "tsx");
  const found = (tsx && installed(path.dirname(tsx), "esbuild")) || installed(folder, "esbuild");
  if (!found) return undefined;
  const run = named((job) => withEsbuild(load(found.folder) as Esbuild, job));
  return { id: `esbuild ${found.version}`, run };
}

export const builtIn: Transpiler = { id: "jiti", run: named(withJiti) };
