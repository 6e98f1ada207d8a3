// Types whose declarations may be anywhere: globals, and interfaces that several places add to.
import { isPlatformType, isScript } from "./ambient.ts";
import type { Module } from "./module.ts";
import { type Found, type Lookup, merged, namespacePath, type Project } from "./project.ts";
import type { Binding, Scope } from "./scope.ts";
import { exportsOf } from "./exports.ts";

/** A global type that the project declares, or that an `@types` package of its name does. */
export function findGlobal(
  project: Project,
  names: readonly string[],
  from: Module,
): Found | undefined {
  const name = names[0]!;
  if (isPlatformType(name) && names.length > 1) return undefined;
  const found = project.descend(globalLookup(project, name, from), names, "type");
  const isAddition =
    found?.kind === "binding" &&
    found.binding.nodes[0]!.type === "TSInterfaceDeclaration" &&
    (isPlatformType(name) ||
      (names.length === 1 && project.files.isLibraryType?.(name, project.current.source.path)));
  return isAddition ? undefined : found;
}

const globalLookup =
  (project: Project, name: string, from: Module): Lookup =>
  (wanted) => {
    const scopes = project.ambient.globalScopes(name, from);
    const own = merged(scopes.map((scope) => project.follow(scope.own(name, wanted), wanted)));
    return own ?? (wanted === "namespace" ? packageGlobal(project, name, from) : undefined);
  };

function packageGlobal(project: Project, name: string, from: Module): Found | undefined {
  const module = project.loader.load(`@types/${name.toLowerCase()}`, from);
  if (typeof module === "string") return undefined;
  if (isScript(module)) return project.follow(module.scope.own(name, "namespace"), "namespace");
  const isGlobal = module.file.program.body.some(
    (each) => each.type === "TSNamespaceExportDeclaration" && each.id.name === name,
  );
  return isGlobal ? project.whole([module.scope], "namespace") : undefined;
}

/** All the declarations that merge into an interface, each with the scope that it is written in. */
export function partsOf(project: Project, binding: Binding): Binding[] {
  const { name, scope } = binding;
  const { module } = scope;
  const scopes = blocksOf(project.namespacesAround(scope)[0]);
  const path = globalPath(project, scope);
  if (path?.length === 0) scopes.push(...project.ambient.globalScopes(name, module));
  else if (path) scopes.push(...blocksOf(globalNamespace(project, path, module)));
  else scopes.push(...additionsTo(project, binding));
  const parts = scopes.flatMap((each) => each.own(name, "type") ?? []);
  return [...new Set([binding, ...parts])].filter(
    ({ nodes }) => nodes[0]!.type === binding.nodes[0]!.type,
  );
}

const blocksOf = (found: Found | undefined): Scope[] =>
  found?.kind === "namespace"
    ? found.parts.flatMap((part) => (part.path[0] ? [] : [part.scope]))
    : [];

/** The names of the namespaces from the global scope to this one, if it is in the global scope. */
function globalPath(project: Project, scope: Scope): string[] | undefined {
  if (!scope.parent) return project.ambient.isGlobal(scope.module) ? [] : undefined;
  const path = namespacePath(scope);
  const isGlobalBlock = scope.parent.statements?.some(
    (each) =>
      each.type === "TSModuleDeclaration" && each.kind === "global" && each.body === scope.node,
  );
  if (isGlobalBlock) return [];
  return path?.length ? globalPath(project, scope.parent)?.concat(path) : undefined;
}

const globalNamespace = (project: Project, names: string[], from: Module): Found | undefined =>
  project.descend(globalLookup(project, names[0]!, from), names, "namespace");

/** The `declare module` blocks that add to an interface, or to the namespace that it is in. */
function additionsTo(project: Project, binding: Binding): Scope[] {
  const { name, scope } = binding;
  const path = namespacePath(scope) ?? [];
  if (!scope.parent && !isExported(binding)) return [];
  const names = [...path, name];
  return project.ambient.additionsOf(names[0]!).flatMap(({ specifier, scope: block }) => {
    const found = project.findExport(specifier, names, block.module);
    if (found.kind !== "binding" || found.binding !== binding) return [];
    const first: Lookup = (wanted) => project.follow(block.own(path[0]!, wanted), wanted);
    return path.length > 0 ? blocksOf(project.descend(first, path, "namespace")) : [block];
  });
}

function isExported({ name, scope }: Binding): boolean {
  const { named, assigned } = exportsOf(scope);
  return named.has(name) || assigned !== undefined || [...named.values()].includes(name);
}
