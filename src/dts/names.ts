// How derive-env.d.ts can name what a source file names.
import path from "node:path";
import * as t from "@babel/types";
import { exportsOf } from "../model/modules/exports.ts";
import { type FileHost, packageOf, relativeSpecifier } from "../model/modules/files.ts";
import type { Module } from "../model/modules/module.ts";
import type { Binding, ImportOrigin, Meaning, Scope } from "../model/modules/scope.ts";

/** Thrown where a type cannot be written outside its own file. */
export class Unreachable extends Error {}

/** The import specifier for a source file, as seen from the file being written. */
export type Locate = (file: string) => string;

/** With the extension of the compiled file, which every kind of module resolution takes. */
export const specifierOf = (from: string, file: string): string =>
  relativeSpecifier(from, file).replace(/(?:\.d)?\.([cm]?)[jt]sx?$/, ".$1js");

/** The way to a binding from outside its file: an export's name, then names inside namespaces. */
export function exportPath({ name, scope, statement }: Binding): string[] | undefined {
  if (!scope.parent) {
    if (t.isExportNamedDeclaration(statement)) return [name];
    const { named, assigned } = exportsOf(scope);
    // `export const Shape` does not export the type of that name.
    const isOnlyNamesake = (key: string): boolean =>
      key === name &&
      scope.statements!.some(
        (each) =>
          t.isExportNamedDeclaration(each) &&
          t.isVariableDeclaration(each.declaration) &&
          name in t.getBindingIdentifiers(each),
      );
    const keys = [...named]
      .filter(([key, local]) => local === name && !isOnlyNamesake(key))
      .map(([key]) => key);
    const exported = keys.includes(name)
      ? name
      : (keys[0] ?? (assigned?.join() === name ? "*" : undefined));
    return exported === undefined ? undefined : [exported];
  }
  if (scope.node.type !== "TSModuleBlock") return undefined;
  if (!t.isExportNamedDeclaration(statement) && !scope.module.isDeclaration) return undefined;
  for (const outer of scope.parent.names("namespace")) {
    const owner = scope.parent.own(outer, "namespace");
    for (const node of owner?.nodes ?? []) {
      // `namespace A.B {}` is one declaration inside another.
      const inner: string[] = [];
      let body = (node as t.TSModuleDeclaration).body;
      for (; t.isTSModuleDeclaration(body); body = body.body)
        inner.push((body.id as t.Identifier).name);
      if (body === scope.node) return exportPath(owner!)?.concat(inner, name);
    }
  }
  return undefined;
}

/** For text that goes into a built declaration file, where the sources' own imports mean nothing. */
export interface Relocation {
  /** The names that lead to a binding, if that file declares it. */
  pathOf(binding: Binding): string[] | undefined;
  nameOf(binding: Binding): string | undefined;
  /** Whether the file has a name of its own that hides a global. */
  hides(name: string): boolean;
  isBundled(specifier: string, importer: Module): boolean;
}

export class Names {
  constructor(
    /** The file whose declarations are being written. */
    readonly home: Module,
    readonly files: FileHost,
    readonly locate: Locate,
    /** Whether the text goes inside `declare module` for `home`, which has its exports in scope. */
    readonly isInside: boolean,
    readonly relocation?: Relocation,
  ) {}

  global(name: string): string {
    return (this.relocation?.hides(name) ??
      (this.isInside && exportsOf(this.home.scope).named.has(name)))
      ? `globalThis.${name}`
      : name;
  }

  specifier(source: string, importer: Module): string {
    const from = importer.source.path;
    if (packageOf(from) !== packageOf(this.home.source.path)) throw new Unreachable();
    if (this.relocation?.isBundled(source, importer)) throw new Unreachable();
    if (!source.startsWith(".")) return source;
    return this.locate(this.files.resolve(source, from).path ?? path.resolve(from, "..", source));
  }

  imported({ source, name }: Omit<ImportOrigin, "typeOnly">, importer: Module): string {
    return importType(this.specifier(source, importer), [name]);
  }

  /** `undefined` for what its file does not export. */
  exported(binding: Binding): string | undefined {
    const { module } = binding.scope;
    const { relocation } = this;
    if (relocation && (!binding.import || relocation.isBundled(binding.import.source, module)))
      return relocation.nameOf(binding);
    if (binding.import) return this.imported(binding.import, module);
    const names = exportPath(binding);
    // A package's inner files are not ours to name.
    if (!names || packageOf(module.source.path) !== packageOf(this.home.source.path))
      return undefined;
    // The augmentation has in scope what is exported where it is declared.
    const isInScope =
      this.isInside &&
      module === this.home &&
      !binding.scope.parent &&
      t.isExportNamedDeclaration(binding.statement);
    return isInScope ? binding.name : importType(this.locate(module.source.path), names);
  }

  static lookup(scope: Scope, name: string, meanings: Meaning[]): Binding | undefined {
    return meanings.map((meaning) => scope.lookup(name, meaning)).find(Boolean);
  }
}

function importType(specifier: string, names: string[]): string {
  const path = names.filter((name) => name !== "*");
  if (!path.every((name) => t.isValidIdentifier(name, false))) throw new Unreachable();
  return [`import(${JSON.stringify(specifier)})`, ...path].join(".");
}
