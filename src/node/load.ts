// Runs the files that custom derives live in, with no build step, and notices when they change.
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { createJiti as CreateJiti } from "jiti";
import { packageOf } from "../model/modules/files.ts";
import * as toolkit from "../toolkit/index.ts";
import type { NodeFiles } from "./files.ts";

type Exports = Record<string, unknown>;

export interface LoaderFiles extends Pick<NodeFiles, "aliases" | "read"> {
  /** A file that is not on the disk, and that `read` can give. */
  findInMemory?(specifier: string, importer: string): string | undefined;
}

interface Loaded {
  file: string;
  text: string;
  module: { exports: Exports };
  /** What it imported, as those files were when it did. */
  imports: Set<Loaded>;
}

const TOOLKIT = "derive.macro/toolkit";
const loaded = new Map<string, Loaded>();

function jitiAt(file: string): ReturnType<typeof CreateJiti> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most projects never need it, and it is slow to load
  const { createJiti } = require("jiti") as typeof import("jiti");
  return createJiti(file, {
    interopDefault: false,
    fsCache: false,
    virtualModules: { [TOOLKIT]: toolkit },
  });
}

/** TypeScript or JavaScript as a CommonJS script, with its lines where they were. */
export function toCommonJs(source: string, file: string): string {
  const code = jitiAt(file).transform({
    source,
    filename: file,
    ts: /\.[cm]?tsx?$/.test(file),
    retainLines: true,
    interopDefault: true,
  });
  const failure = /^exports\.__JITI_ERROR__ = (.*)$/.exec(code);
  // The file may have an `Object` of its own.
  if (!failure)
    return code.replace(/Object(?=\.defineProperty\(exports, "__esModule")/, "({}).constructor");
  const { message, line } = JSON.parse(failure[1]!) as { message: string; line: number };
  throw new SyntaxError(
    `cannot parse line ${line} of ${path.basename(file)}: ${message.split("\n")[0]!.trim()}`,
  );
}

/** Runs what `toCommonJs` gave, with `load` for its imports. */
export function runScript(
  code: string,
  file: string,
  module: { exports: unknown },
  load: (specifier: string) => unknown,
): void {
  const resolve = (specifier: string): string => jitiAt(file).resolve(specifier);
  const context = {
    exports: module.exports,
    require: Object.assign((specifier: string) => load(specifier), { resolve }),
    module,
    __filename: file,
    __dirname: path.dirname(file),
    // What jiti makes of `import()` and `import.meta.resolve`.
    jitiImport: async (specifier: string) => load(specifier),
    jitiESMResolve: (specifier: string) => pathToFileURL(resolve(specifier)).href,
  };
  // V8 ignores a `sourceURL` with a space in it.
  const url = /[\s'"]/.test(file) ? pathToFileURL(file).href.replaceAll("'", "%27") : file;
  const script = `(function (${Object.keys(context).join(", ")}) { return (function () {${code}\n}).call(exports); })\n//# sourceURL=${url}`;
  let body: (...args: unknown[]) => void;
  try {
    // Indirect eval keeps the code in this realm, which under jest is not the one that `vm` uses.
    body = (0, eval)(script) as typeof body;
  } catch (error) {
    if (!/\bawait\b/.test(code)) throw error;
    throw new SyntaxError(
      `cannot parse ${path.basename(file)}: it is run synchronously, so it cannot \`await\` at its top level`,
      { cause: error },
    );
  }
  body(...Object.values(context));
}

function closureOf(root: Loaded): Loaded[] {
  const all = new Set([root]);
  for (const { imports } of all) for (const imported of imports) all.add(imported);
  return [...all];
}

function locate(specifier: string, importer: string, files: LoaderFiles): string {
  const inMemory = files.findInMemory?.(specifier, importer);
  if (inMemory) return inMemory;
  const jiti = jitiAt(importer);
  const aliased = files.aliases(specifier, importer);
  const resolves = (candidate: string): boolean =>
    Boolean(jiti.esmResolve(candidate, { try: true }));
  return jiti.resolve(aliased.find(resolves) ?? specifier);
}

/**
 * jiti resolves and compiles. The project's own files are evaluated here, because Node would keep
 * a script for the life of the process, and would not say which files it read.
 */
function evaluate(
  specifier: string,
  importer: Pick<Loaded, "file" | "imports">,
  files: LoaderFiles,
  seen: Set<string>,
): Exports {
  if (specifier === TOOLKIT) return toolkit;
  const file = locate(specifier, importer.file, files);
  if (!path.isAbsolute(file)) return jitiAt(importer.file)(file) as Exports;
  seen.add(file);
  let entry = loaded.get(file);
  const isCurrent = (each: Loaded): boolean =>
    loaded.get(each.file) === each &&
    (!!packageOf(each.file) || each.text === files.read(each.file));
  if (!entry || !closureOf(entry).every(isCurrent)) {
    const text = packageOf(file) ? "" : files.read(file);
    if (text === undefined) throw new Error(`Cannot find module '${specifier}'`);
    const fresh: Loaded = (entry = { file, text, module: { exports: {} }, imports: new Set() });
    loaded.set(file, fresh);
    try {
      if (packageOf(file)) fresh.module.exports = jitiAt(importer.file)(file) as Exports;
      else if (file.endsWith(".json")) fresh.module.exports = JSON.parse(text) as Exports;
      else
        runScript(toCommonJs(text, file), file, fresh.module, (inner) =>
          evaluate(inner, fresh, files, seen),
        );
    } catch (error) {
      loaded.delete(file);
      throw error;
    }
  }
  importer.imports.add(entry);
  for (const each of closureOf(entry)) seen.add(each.file);
  return entry.module.exports;
}

export const moduleLoader =
  (files: LoaderFiles) =>
  (specifier: string, importer: string, seen: Set<string>): Exports =>
    evaluate(specifier, { file: importer, imports: new Set() }, files, seen);
