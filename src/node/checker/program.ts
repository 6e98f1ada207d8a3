// Loads the project's TypeScript, and makes a program of the files that a question needs.
import path from "node:path";
import type * as TS from "typescript";
import type { CheckerFiles } from "../../model/checker/checked.ts";
import { type ImportMode, packageOf } from "../../model/modules/files.ts";
import { statOf } from "../find-files.ts";
import { installed, load } from "../packages.ts";
import type { TsConfig } from "../tsconfig.ts";

export type TypeScript = typeof TS;

/** TypeScript 7 has no API, and is meant to be installed beside this package of the last one that has. */
const BESIDE_SEVEN = "@typescript/typescript6";

/** The compiler, and the folder of its package; or else what to install. */
export function loadTypeScript(start: string): { ts: TypeScript; folder: string } | string {
  const find = (name: string): ReturnType<typeof installed> =>
    installed(start, name) ?? installed(__dirname, name);
  const own = find("typescript");
  const major = parseInt(own?.version ?? "0");
  const found = major === 5 || major === 6 ? own : find(BESIDE_SEVEN);
  if (found) return { ts: load(found.folder) as TypeScript, folder: found.folder };
  return major >= 7
    ? `TypeScript's checker may be able to work it out, and TypeScript ${major} has none to call: run \`npm install -D ${BESIDE_SEVEN}\``
    : "TypeScript's checker may be able to work it out: install `typescript` 5 or 6, as by `npm install -D typescript@6`";
}

function optionsOf(
  ts: TypeScript,
  config: TsConfig | undefined,
  folder: string,
): TS.CompilerOptions {
  const json = config?.options ?? { module: "preserve", moduleResolution: "bundler" };
  const { options } = ts.convertCompilerOptionsFromJson(json, folder, config?.path);
  return {
    ...options,
    target: options.target ?? ts.ScriptTarget.ESNext,
    types: config || parseInt(ts.version) < 6 ? options.types : ["*"],
    // The reader keeps `null` and `undefined` in every project, and so must the checker.
    strictNullChecks: true,
    allowJs: true,
    jsx: ts.JsxEmit.Preserve,
    allowImportingTsExtensions: true,
    resolveJsonModule: true,
    skipLibCheck: true,
    noEmit: true,
    composite: false,
    declaration: false,
    noCheck: false,
    noUnusedLocals: false,
  };
}

function modeOf(ts: TypeScript, { parent }: TS.StringLiteralLike): ImportMode | undefined {
  if (!parent) return undefined;
  if (ts.isExternalModuleReference(parent)) return "require";
  const holder = ts.isLiteralTypeNode(parent) ? parent.parent : parent;
  const mode =
    holder.pos < 0 ? undefined : /resolution-mode["']\s*:\s*["'](\w+)/.exec(holder.getText())?.[1];
  return mode as ImportMode | undefined;
}

/** Parsing and binding lib.dom.d.ts is most of the cost of a program, so files outlive it. */
const parsed = new WeakMap<TypeScript, Map<string, TS.SourceFile>>();

export function createProgram(
  ts: TypeScript,
  roots: string[],
  config: TsConfig | undefined,
  files: CheckerFiles,
): TS.Program {
  const folder = path.dirname(config?.path ?? roots[0]!);
  const options = optionsOf(ts, config, folder);
  const cache = parsed.get(ts) ?? parsed.set(ts, new Map()).get(ts)!;
  const libraries = path.dirname(ts.getDefaultLibFilePath(options));
  const resolve = (
    literal: TS.StringLiteralLike,
    importer: string,
  ): TS.ResolvedModuleFull | undefined => {
    const beside = path.resolve(importer, "..", literal.text);
    const isJson = /^\..*\.json$/.test(literal.text) && statOf(beside);
    const file =
      files.resolve(literal.text, path.normalize(importer), modeOf(ts, literal)) ??
      (isJson ? beside : "");
    const extension = /(\.d(?=\.[cm]?ts$))?\.([cm]?[jt]sx?|json)$/.exec(file)?.[0];
    return extension
      ? { resolvedFileName: file, extension, isExternalLibraryImport: packageOf(file) !== "" }
      : undefined;
  };
  const host: TS.CompilerHost = {
    ...ts.createCompilerHost(options),
    getCurrentDirectory: () => folder,
    resolveModuleNameLiterals: (literals, importer) =>
      literals.map((literal) => ({ resolvedModule: resolve(literal, importer) })),
    getSourceFile(name, language) {
      const file = path.normalize(name);
      const text = files.read(file);
      if (text === undefined) return undefined;
      // The package.json of TypeScript stands for its libraries.
      if (path.dirname(file) !== path.normalize(libraries)) files.onRead(file);
      const key = JSON.stringify(
        [name, language, options.moduleDetection],
        (key, value: unknown) => (key.startsWith("packageJson") ? undefined : value),
      );
      if (cache.get(key)?.text !== text)
        cache.set(key, ts.createSourceFile(name, text, language, true));
      return cache.get(key);
    },
  };
  return ts.createProgram(roots, options, host);
}
