// Runs the files that custom derives live in, with no build step, and notices when they change.
import path from "node:path";
import type { createJiti as CreateJiti } from "jiti";
import { packageOf } from "../model/files.ts";
import * as toolkit from "../toolkit/index.ts";
import { type nodeFiles, readText } from "./files.ts";

type Exports = Record<string, unknown>;
type Files = ReturnType<typeof nodeFiles>;

interface Loaded {
  module: { exports: Exports };
  text: string;
  /** The project's files that it imports. */
  imports: Set<string>;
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

/** A file and all that it imports. */
function closureOf(file: string): Set<string> {
  const files = new Set([file]);
  for (const each of files)
    for (const imported of loaded.get(each)?.imports ?? []) files.add(imported);
  return files;
}

/**
 * jiti resolves and compiles. The project's own files are evaluated here, because Node would keep
 * a script for the life of the process, and would not say which files it read.
 */
function evaluate(specifier: string, importer: string, files: Files, seen: Set<string>): Exports {
  if (specifier === TOOLKIT) return toolkit;
  const jiti = jitiAt(importer);
  const aliased = files.aliases(specifier, path.dirname(importer))?.match(specifier) ?? [];
  const resolves = (candidate: string): boolean =>
    Boolean(jiti.esmResolve(candidate, { try: true }));
  const file = jiti.resolve(aliased.find(resolves) ?? specifier);
  if (!path.isAbsolute(file) || packageOf(file)) return jiti(file) as Exports;
  loaded.get(importer)?.imports.add(file);
  const isCurrent = (): boolean =>
    [...closureOf(file)].every(
      (each) => loaded.has(each) && loaded.get(each)!.text === files.read(each),
    );
  if (!isCurrent()) {
    seen.add(file);
    const entry: Loaded = { module: { exports: {} }, text: readText(file), imports: new Set() };
    loaded.set(file, entry);
    try {
      run(file, entry, (inner) => evaluate(inner, file, files, seen));
    } catch (error) {
      loaded.delete(file);
      throw error;
    }
  }
  for (const each of closureOf(file)) seen.add(each);
  return loaded.get(file)!.module.exports;
}

/** TypeScript or JavaScript as a CommonJS script, with its lines where they were. */
export function toCommonJs(source: string, file: string): string {
  const code = jitiAt(file).transform({
    source,
    filename: file,
    ts: /\.[cm]?tsx?$/.test(file),
    retainLines: true,
  });
  const failure = /^exports\.__JITI_ERROR__ = (.*)$/.exec(code);
  if (!failure) return code;
  const { message, line } = JSON.parse(failure[1]!) as { message: string; line: number };
  throw new SyntaxError(
    `cannot parse line ${line} of ${path.basename(file)}: ${message.split("\n")[0]!.trim()}`,
  );
}

function run(file: string, { module, text }: Loaded, load: (specifier: string) => Exports): void {
  if (file.endsWith(".json")) {
    module.exports = JSON.parse(text) as Exports;
    return;
  }
  const code = toCommonJs(text, file);
  const context = {
    exports: module.exports,
    require: load,
    module,
    __filename: file,
    __dirname: path.dirname(file),
  };
  // Indirect eval keeps the code in this realm, which under jest is not the one that `vm` uses.
  const wrapper = `(function (${Object.keys(context).join(", ")}) {${code}\n})\n//# sourceURL=${file}`;
  ((0, eval)(wrapper) as (...args: unknown[]) => void)(...Object.values(context));
}

export const moduleLoader =
  (files: Files) =>
  (specifier: string, importer: string, seen: Set<string>): Exports =>
    evaluate(specifier, importer, files, seen);
