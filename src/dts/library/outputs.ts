// Finds the declaration files that a library's build has written.
import path from "node:path";
import * as t from "@babel/types";
import { ENV_FILE, type FileHost, packageOf } from "../../model/modules/files.ts";
import { createModule, type Module, parseFile } from "../../model/modules/module.ts";
import { findFiles, statOf } from "../../node/find-files.ts";
import { Probe } from "../../node/resolve/probe.ts";
import { readText } from "../../node/text.ts";
import { messageOf, SetupError } from "../../project/errors.ts";
import type { TypeScriptProject } from "../projects.ts";

/** Declaration files that are published together, and the folder that holds them all. */
export interface Output {
  folder: string;
  files: string[];
}

const isDeclaration = (file: string): boolean =>
  /\.d\.[cm]?ts$/.test(file) && path.basename(file) !== ENV_FILE;

const declarationsIn = (folder: string): string[] =>
  findFiles([folder], isDeclaration, () => false).files;

export function parseModule(file: string, text = readText(file)): Module {
  try {
    return createModule({ path: file, text }, parseFile({ path: file, text }));
  } catch (error) {
    throw new SetupError(`${file} has a syntax error: ${messageOf(error)}`);
  }
}

/** The specifiers of a file's imports, re-exports and import types. */
export function specifiersIn({ file }: Module): string[] {
  const found = new Set<string>();
  t.traverseFast(file, (node) => {
    const isRequire = t.isCallExpression(node) && t.isIdentifier(node.callee, { name: "require" });
    const source = isRequire
      ? node.arguments[0]
      : t.isTSImportType(node)
        ? node.argument
        : t.isTSExternalModuleReference(node)
          ? node.expression
          : (node as t.ImportDeclaration).source;
    if (t.isStringLiteral(source)) found.add(source.value);
  });
  return [...found];
}

/** What is in the config's `declarationDir` or `outDir`. */
export function configuredOutput({ folder, configs }: TypeScriptProject): Output | undefined {
  const name = configs.map(({ options }) => options.declarationDir ?? options.outDir).find(Boolean);
  if (!name) return undefined;
  return { folder: path.resolve(folder, name), files: declarationsIn(path.resolve(folder, name)) };
}

const stringsIn = (value: unknown): string[] =>
  typeof value === "string" ? [value] : Object.values(value ?? {}).flatMap(stringsIn);

/** What package.json leads to, outside `known`: a bundler writes where its own config says. */
export function packagedOutput(
  start: string,
  known: Output[],
  files: FileHost,
): Output | undefined {
  const home = new Probe().packageAround(start);
  if (!home) return undefined;
  const { types, typings, main, exports } = home.json;
  const entries = stringsIn([types, typings, main, exports]).flatMap((name) => {
    const file = path.resolve(home.folder, name.replace(/\.([cm]?)js$/, ".d.$1ts"));
    return name.includes("*") ? declarationsIn(file.replace(/[^\\/]*\*.*/, "")) : [file];
  });
  const isNew = (file: string): boolean =>
    isDeclaration(file) &&
    packageOf(file) === packageOf(home.folder + path.sep) &&
    statOf(file) !== undefined &&
    !known.some((output) => output.files.includes(file));
  const reached = new Set(entries.filter(isNew).map((file) => files.realPath!(file)));
  for (const file of reached) {
    for (const specifier of specifiersIn(parseModule(file))) {
      const found = specifier.startsWith(".") && files.resolve(specifier, file).path;
      if (found && isNew(found)) reached.add(found);
    }
  }
  return reached.size > 0
    ? { folder: commonFolder([...reached]), files: [...reached].sort() }
    : undefined;
}

export function commonFolder(files: string[]): string {
  let folder = path.dirname(files[0]!);
  while (files.some((file) => path.relative(folder, file).startsWith("..")))
    folder = path.dirname(folder);
  return folder;
}
