// Finds the imports that derived code must not add. If `entity.ts` imported `user.ts`, whose class
// extends `Entity`, then loading `entity.ts` first would run that `extends` too early, and throw.
import { dottedName } from "../../syntax/compat.ts";
import { remember } from "../../syntax/lazy.ts";
import { freeNames } from "../../syntax/names.ts";
import type { Module } from "./module.ts";
import type { Reader } from "../reader.ts";
import { surveyOf } from "../requests/survey.ts";
import type { Binding } from "./scope.ts";
import { targetsOf } from "../requests/targets.ts";
import type { Type } from "../types/model.ts";

/** What derived code would import, directly or not, starting from the file of a superclass. */
interface Reach {
  /** The files that load before it. */
  modules: Set<Module>;
  /** The files that those need, and that must load after it. */
  late: Set<Module>;
}

export class LoadOrder {
  readonly #parents = new Map<Module, Module[]>();
  readonly #reaches = new Map<Module, Reach>();

  constructor(
    readonly reader: Reader,
    readonly partsOf: (type: Type) => readonly Type[],
  ) {}

  /** Whether a file hands over its derived types at run time, since `importer` may not import it. */
  isLate(module: Module, importer?: Module): boolean {
    if (this.reader.options.isolated) return false;
    return [...this.#ancestorsOf(module)].some((ancestor) => {
      const { modules, late } = this.#reachFrom(ancestor);
      return late.has(module) && (!importer || modules.has(importer));
    });
  }

  /** The variables that such a file hands over. */
  providedBy(module: Module): Binding[] {
    const bindings = targetsOf(module).flatMap(({ binding }) => binding ?? []);
    return [...new Set(bindings)].filter(({ scope }) => !scope.parent);
  }

  /** The files of the same package that a file's `extends` clauses need, and those that they need. */
  #ancestorsOf(module: Module): Set<Module> {
    const all = new Set([module]);
    for (const each of all) for (const parent of this.#parentsOf(each)) all.add(parent);
    all.delete(module);
    return all;
  }

  #parentsOf(module: Module): Module[] {
    const { project } = this.reader;
    const { loader } = project;
    return remember(this.#parents, module, () =>
      [...surveyOf(module).classes.values()].flatMap(({ node: { superClass }, scope }) => {
        const dotted = superClass && dottedName(superClass);
        const names = dotted
          ? [dotted]
          : superClass
            ? freeNames(superClass).map(({ name }) => [name])
            : [];
        return names.flatMap((name) => {
          const found = project.find(scope, name, "value");
          const home = found.kind === "binding" ? found.binding.scope.module : undefined;
          const isOurs =
            home && !home.isDeclaration && loader.packageOf(home) === loader.packageOf(module);
          return isOurs ? [home] : [];
        });
      }),
    );
  }

  #reachFrom(start: Module): Reach {
    return remember(this.#reaches, start, () => {
      const reach: Reach = { modules: new Set([start]), late: new Set() };
      for (const module of reach.modules) {
        for (const needed of this.#neededBy(module))
          (this.#ancestorsOf(needed).has(start) ? reach.late : reach.modules).add(needed);
      }
      return reach;
    });
  }

  /** The other files whose derived types a file's derived types hold. */
  #neededBy(module: Module): Set<Module> {
    const { reader } = this;
    const needed = new Set<Module>();
    const pending = new Map<string, Type>();
    for (const target of module.source.text.includes("derive") ? targetsOf(module) : []) {
      const declaration = reader.declarationOf(target);
      const type =
        declaration && reader.named(declaration, [], { span: module.span(target.site.node) });
      if (type?.kind === "named") pending.set(type.id, type.definition.body);
    }
    for (const type of pending.values()) {
      const parts = [...this.partsOf(type)];
      if (type.kind === "named") {
        const { derives, span, isClass } = type.definition;
        const home = reader.project.loader.open(span.source.path);
        if (derives.length > 0 && typeof home !== "string" && home !== module) needed.add(home);
        else if (!isClass || home === module) parts.push(type.definition.body);
      }
      for (const part of parts) if (!pending.has(part.id)) pending.set(part.id, part);
    }
    return needed;
  }
}
