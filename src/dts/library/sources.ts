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
import { freeNames } from "../../syntax/names.ts";
import { contains } from "../../syntax/nodes.ts";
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

/** Whether a type's source has what a declaration file loses: derives, attributes, docs or a class's insides. */
function isRicherType({ module, bindings }: Declared): boolean {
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

/** What a function, a variable or a body holds itself, and the declarations that it uses. */
interface Contents {
  hasClass: boolean;
  hasDocTag: boolean;
  uses: Declared[];
}

const holdsDocTag = ({ start, end }: t.Node, { file }: Module): boolean =>
  (file.comments ?? []).some(
    (comment) =>
      start! <= comment.start! && comment.end! <= end! && /^\*[^]*@\w/.test(comment.value),
  );

const valuesOf = ({ bindings }: Declared): t.Node[] =>
  bindings
    .flatMap(({ nodes }) => nodes)
    .filter((node) => t.isFunction(node) || t.isVariableDeclarator(node));

const IS_TEST = /\.(test|spec|stories)\.\w+$|[\\/]__(tests|mocks)__[\\/]/;

export class Sources {
  /** The project's files, and those of any workspace that is bundled into it. */
  readonly modules = new Map<string, Module>();
  readonly #imports = new Map<Module, Map<string, Module>>();
  readonly #projects = new Map<Module, Project>();
  readonly #byName = new Map<string, Declared[]>();
  readonly #contents = new Map<t.Node, Contents>();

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

  #contentsOf(code: t.Node, module: Module): Contents {
    return remember(this.#contents, code, () => {
      const names = new Set(freeNames(code).map(({ name }) => name));
      return {
        hasClass: contains(code, t.isClass),
        hasDocTag: holdsDocTag(code, module),
        uses: [...names].flatMap((name) => this.follow(module.source.path, name, false) ?? []),
      };
    });
  }

  /** Whether `test` holds of some code, or of a function or variable of the library that it uses. */
  #reaches(module: Module, node: t.Node, test: (contents: Contents) => boolean): boolean {
    const pending = new Map([[node, module]]);
    for (const [code, home] of pending) {
      const contents = this.#contentsOf(code, home);
      if (test(contents)) return true;
      for (const used of contents.uses)
        for (const value of valuesOf(used)) pending.set(value, used.module);
    }
    return false;
  }

  /** Whether some code may be, or call, a mixin. */
  makesClass(module: Module, node: t.Node): boolean {
    return this.#reaches(module, node, ({ hasClass }) => hasClass);
  }

  /**
   * Whether the source has what a declaration file loses. That spells out the type of a function
   * or a variable, and so loses the attributes of a mixin's class or an inline object type.
   */
  saysMore(declared: Declared): boolean {
    const isRicher = ({ hasClass, hasDocTag }: Contents): boolean => hasClass || hasDocTag;
    return (
      isRicherType(declared) ||
      valuesOf(declared).some((node) => this.#reaches(declared.module, node, isRicher))
    );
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
