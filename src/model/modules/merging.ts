// Types whose declarations may be anywhere: globals, and interfaces that several places add to.
import { isPlatformType, isScript, moduleBlocksOf } from "./ambient.ts";
import type { Module } from "./module.ts";
import { type Found, type Lookup, merged, type Project } from "./project.ts";
import type { Binding, Scope } from "./scope.ts";

/** A global type that the project declares, or that an `@types` package of its name does. */
export function findGlobal(
  project: Project,
  names: readonly string[],
  from: Module,
): Found | undefined {
  const name = names[0]!;
  if (isPlatformType(name) && names.length > 1) return undefined;
  const first: Lookup = (wanted) => {
    const scopes = project.ambient.globalScopes(name, from);
    const own = merged(scopes.map((scope) => project.follow(scope.own(name, wanted), wanted)));
    return own ?? (wanted === "namespace" ? packageGlobal(project, name, from) : undefined);
  };
  const found = project.descend(first, names, "type");
  const isAddition =
    found?.kind === "binding" &&
    found.binding.nodes[0]!.type === "TSInterfaceDeclaration" &&
    isPlatformType(name);
  return isAddition ? undefined : found;
}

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
  const around = project.namespacesAround(scope)[0];
  const scopes =
    around?.kind === "namespace"
      ? around.parts.flatMap((part) => (part.path[0] ? [] : [part.scope]))
      : [];
  const isGlobal = scope.parent
    ? moduleBlocksOf(module).some((block) => block.scope === scope && block.specifier === "")
    : isScript(module);
  if (isGlobal) scopes.push(...project.ambient.globalScopes(name, module));
  else if (!scope.parent) scopes.push(...additionsTo(project, binding));
  const parts = scopes.flatMap((each) => each.own(name, "type") ?? []);
  return [...new Set([binding, ...parts])].filter(
    ({ nodes }) => nodes[0]!.type === binding.nodes[0]!.type,
  );
}

/** The `declare module` blocks that add to an interface of a package. */
function additionsTo(project: Project, binding: Binding): Scope[] {
  const { name, scope } = binding;
  if (project.loader.packageOf(scope.module) === project.loader.packageOf(project.current))
    return [];
  const pattern = new RegExp(
    `^(?=[^]*\\bdeclare\\s+module\\b)[^]*\\binterface\\s+${name.replaceAll("$", "\\$")}\\b`,
  );
  return project.ambient.modules(project.current, pattern).flatMap((module) =>
    moduleBlocksOf(module).flatMap(({ specifier, scope: block }) => {
      if (!specifier || !block.own(name, "type")) return [];
      const found = project.imported({ source: specifier, name, typeOnly: true }, module, "type");
      return found?.kind === "binding" && found.binding === binding ? [block] : [];
    }),
  );
}
