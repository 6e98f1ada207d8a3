// A library's own sources, as far as publishing needs to know them.
import * as t from "@babel/types";
import { docCommentsOf } from "../../model/input/attributes.ts";
import { type FileHost, packageOf } from "../../model/modules/files.ts";
import type { Module } from "../../model/modules/module.ts";
import { Project } from "../../model/modules/project.ts";
import type { Binding, Meaning } from "../../model/modules/scope.ts";
import { declarationOf, targetsOf } from "../../model/requests/targets.ts";
import { Probe } from "../../node/resolve/probe.ts";
import { remember } from "../../syntax/lazy.ts";
import type { TypeScriptProject } from "../projects.ts";
import { parseModule, specifiersIn } from "./outputs.ts";

export const MEANINGS: Meaning[] = ["type", "value", "namespace"];

/** A top-level name of a file, with all that is declared under it. */
export interface Declared {
  module: Module;
  name: string;
  bindings: Binding[];
}

export function declaredIn(module: Module): Declared[] {
  const { scope } = module;
  return [...new Set(MEANINGS.flatMap((meaning) => scope.names(meaning)))].flatMap((name) => {
    const bindings = MEANINGS.flatMap((meaning) => scope.own(name, meaning) ?? []).filter(
      (binding) => !binding.import && !binding.alias,
    );
    return bindings.length > 0 ? [{ module, name, bindings }] : [];
  });
}

/** Whether the source has what a declaration file loses: derives, attributes, docs or a class's insides. */
export function saysMore({ module, bindings }: Declared): boolean {
  const targets = targetsOf(module);
  return bindings.some((binding) => {
    const kind = declarationOf(binding)?.kind;
    if (kind === "class") return true;
    if (targets.some((each) => each.binding === binding || each.declaration?.binding === binding))
      return true;
    return binding.nodes.some((node) =>
      t.isTSModuleDeclaration(node)
        ? /\/\*\*|\bclass\b|\bderive\b/.test(module.text(node))
        : kind !== undefined &&
          (module.text(node).includes("/**") ||
            (kind !== "object" && docCommentsOf(node, module, binding.statement).length > 0)),
    );
  });
}

const IS_TEST = /\.(test|spec|stories)\.\w+$|[\\/]__(tests|mocks)__[\\/]/;

export class Sources {
  /** The project's files, and those of any workspace that is bundled into it. */
  readonly modules = new Map<string, Module>();
  readonly #imports = new Map<Module, Map<string, Module>>();
  readonly #projects = new Map<Module, Project>();
  readonly #byName = new Map<string, Declared[]>();

  constructor(
    project: TypeScriptProject,
    readonly files: FileHost,
    isOutput: (file: string) => boolean,
  ) {
    const home = new Probe().packageAround(project.folder);
    const json = (home?.json ?? {}) as Record<string, object | undefined>;
    const installed = {
      ...json.dependencies,
      ...json.peerDependencies,
      ...json.optionalDependencies,
    };
    const isOurs = (file: string): boolean =>
      packageOf(file) === packageOf(`${project.folder}/`) &&
      !isOutput(file) &&
      !Object.hasOwn(installed, files.packageOf?.(file)?.name ?? "");
    const open = (file: string): Module => remember(this.modules, file, () => parseModule(file));
    for (const file of project.files.map((each) => files.realPath!(each)))
      if (isOurs(file) && !IS_TEST.test(file.slice(project.folder.length))) open(file);
    for (const module of this.modules.values()) {
      const imports = specifiersIn(module).flatMap((specifier): [string, Module][] => {
        const found = files.resolve(specifier, module.source.path).path;
        return found && isOurs(found) ? [[specifier, open(found)]] : [];
      });
      this.#imports.set(module, new Map(imports));
      for (const declared of declaredIn(module))
        remember(this.#byName, declared.name, () => []).push(declared);
    }
  }

  /** The library's own files that a file imports, by specifier. */
  importsOf(module: Module): Map<string, Module> {
    return this.#imports.get(module)!;
  }

  named(name: string): Declared[] {
    return this.#byName.get(name) ?? [];
  }

  /** The declaration that an export of a file, or a name inside it, leads to. */
  follow(file: string, name: string, isExport: boolean): Declared | undefined {
    const module = this.modules.get(file);
    if (!module) return undefined;
    const project = remember(this.#projects, module, () => new Project(module, this.files));
    for (const meaning of ["type", "value"] as const) {
      const found = isExport
        ? project.imported({ source: file, name, typeOnly: false }, module, meaning)
        : project.find(module.scope, [name], meaning);
      if (found?.kind !== "binding" || found.binding.scope.parent) continue;
      const { path } = found.binding.scope.module.source;
      return this.named(found.binding.name).find((each) => each.module.source.path === path);
    }
    return undefined;
  }
}
