// How generated code imports a value that the user's file knows only as a type, or not at all.
import { exportsOf } from "./exports.ts";
import { joinPath, packageOf, relativeSpecifier } from "./files.ts";
import type { Module } from "./module.ts";
import type { Project } from "./project.ts";
import type { Binding } from "./scope.ts";
import { splitShippedPath } from "./manifest.ts";

export interface Route {
  source: string;
  name: string;
}

const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

const isShipped = ({ source }: Module): boolean => splitShippedPath(source.path) !== undefined;

export function importOf(project: Project, binding: Binding): Route | undefined {
  const { loader, current } = project;
  const isOurs = (module: Module): boolean =>
    loader.packageOf(module) === loader.packageOf(current) && !isShipped(module);
  const { module } = binding.scope;
  if (binding.import && isOurs(module)) {
    const { source, name } = binding.import;
    return { name, source: isRelative(source) ? rebased(project, source, module) : source };
  }
  const found = project.follow(binding, "value");
  const declared = found?.kind === "binding" ? found.binding : undefined;
  if (declared?.scope.parent) return undefined;
  const route = declared && !isOurs(declared.scope.module) && throughEntry(project, declared);
  if (route) return route;
  if (declared && isShipped(declared.scope.module)) return undefined;
  if (binding.import && !isRelative(binding.import.source)) return binding.import;
  const home = declared?.scope.module;
  const name = home?.exportedName(declared!.name);
  return name && (isOurs(home!) || isEnteredByPath(project, home!))
    ? { source: specifierOf(project, home!), name }
    : undefined;
}

/** A relative specifier of another file, as the current one must write it. */
function rebased({ loader, current }: Project, specifier: string, importer: Module): string {
  return relativeSpecifier(loader.pathOf(current), joinPath(loader.pathOf(importer), specifier));
}

/** The inner files of a package, a workspace too, are not ours to name: the binding must be among its exports. */
function throughEntry(project: Project, binding: Binding): Route | undefined {
  const { loader, current } = project;
  const home = loader.packageOf(binding.scope.module);
  const routes = loader.routes.filter(({ module }) => loader.packageOf(module) === home);
  // A barrel may give it another name, so each name that leads to a name in the list is tried too.
  const names = new Set([binding.name, ...project.published.namesOf(binding)]);
  for (const known of names) {
    for (const { module } of routes) {
      for (const [name, target] of exportsOf(module.scope).named) {
        const local = typeof target === "string" ? target : target.name;
        if (local === known || module.scope.own(local, "value")?.import?.name === known)
          names.add(name);
      }
    }
  }
  const entries = routes.filter(
    ({ specifier, importer, module }) =>
      importer === current || !(isRelative(specifier) || isShipped(module)),
  );
  for (const source of new Set(entries.map(({ specifier }) => specifier))) {
    for (const name of isRelative(source) && !isShipped(binding.scope.module)
      ? []
      : [...names, "*"]) {
      const found = project.imported({ source, name, typeOnly: false }, current, "value");
      if (found?.kind !== "binding" || found.typeOnly) continue;
      if (found.binding === binding || project.published.sourceOf(found.binding) === binding)
        return { source, name };
    }
  }
  return undefined;
}

/** Whether the user's own imports go into another package's folder by its path, and not by its name. */
function isEnteredByPath({ loader }: Project, module: Module): boolean {
  const home = loader.packageOf(module);
  const entry = loader.routes.find((route) => loader.packageOf(route.module) === home);
  return !packageOf(module.source.path) && entry !== undefined && isRelative(entry.specifier);
}

/** A relative specifier, since only the type checker may know an alias, with the project's kind of extension. */
function specifierOf({ loader, current }: Project, module: Module): string {
  const written = loader.routes.find((route) => route.module === module)?.specifier ?? "";
  // Node knows a subpath import, whose target may be elsewhere once the package is built.
  if (written.startsWith("#") && loader.load(written, current) === module) return written;
  const path = relativeSpecifier(loader.pathOf(current), module.source.path);
  const extension = /\.[cm]?[jt]sx?$/.exec(written)?.[0] ?? "";
  return path.replace(/(\.d)?\.[cm]?[jt]sx?(\.flow)?$/, extension);
}
