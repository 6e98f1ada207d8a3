import type * as t from "@babel/types";
import { dottedName } from "../../syntax/compat.ts";
import { Ambient, isScript, moduleBlocksOf } from "./ambient.ts";
import { DroppedImports } from "./dropped-imports.ts";
import { exportsOf } from "./exports.ts";
import type { FileHost, ImportMode } from "./files.ts";
import { Loader } from "./loader.ts";
import type { Module } from "./module.ts";
import type { Binding, ImportOrigin, Meaning, Scope } from "./scope.ts";
import { Published } from "./published.ts";

/** One of the blocks that make up a namespace. In `namespace A.B {}`, that of `A` has the path `B`. */
interface Part {
  scope: Scope;
  path: string[];
}

/** Where a name leads. */
export type Found =
  /** `typeOnly` says that an `import type` or `export type` was on the way. */
  | { kind: "binding"; binding: Binding; typeOnly?: boolean }
  /** A namespace or a whole module. */
  | { kind: "namespace"; parts: Part[] }
  | { kind: "member"; binding: Binding; name: string }
  /** A global, or an export of a module that stands for one, such as `node:url`. */
  | { kind: "global"; name: string }
  | { kind: "missing"; reason: string };

export type Lookup = (meaning: Meaning) => Found | undefined;

const GLOBAL_SOURCES = /^(derive\.macro\/runtime|(node:)?(url|buffer))$/;

const wholeOf = (scopes: Scope[]): Found => ({
  kind: "namespace",
  parts: scopes.map((scope) => ({ scope, path: [] })),
});

/** A namespace's dotted name, which Babel 7 nests and Babel 8 does not, and its block. */
function namespaceSyntax(node: t.Node): { path: string[]; block: t.Node } | undefined {
  if (node.type !== "TSModuleDeclaration" || !node.body) return undefined;
  const inner = namespaceSyntax(node.body) ?? { path: [], block: node.body };
  return { path: [...(dottedName(node.id) ?? []), ...inner.path], block: inner.block };
}

/** The dotted name of the namespace whose block a scope is. */
export const namespacePath = ({ parent, node }: Scope): string[] | undefined =>
  node.type === "TSModuleBlock"
    ? parent!
        .statements!.map((each) =>
          namespaceSyntax((each as t.ExportNamedDeclaration).declaration ?? each),
        )
        .find((each) => each?.block === node)?.path
    : undefined;

/** Blocks of one namespace merge. Anything else is the first that is found. */
export function merged(results: (Found | undefined)[]): Found | undefined {
  const parts = results.flatMap((found) => (found?.kind === "namespace" ? found.parts : []));
  if (parts.length > 0) return { kind: "namespace", parts };
  return results.find((found) => found && found.kind !== "missing") ?? results.find(Boolean);
}

/** The names that lead between the files of one expansion. */
export class Project {
  readonly loader: Loader;
  /** Every file but the current one that the result depends on. */
  readonly dependencies: Set<string>;
  readonly ambient: Ambient;
  readonly published: Published;
  readonly #dropped: DroppedImports;
  /** The names being followed, since imports and aliases may go round in a circle. */
  readonly #following = new Set<object>();

  constructor(
    readonly current: Module,
    readonly files: FileHost,
  ) {
    this.loader = new Loader(current, files);
    this.dependencies = this.loader.dependencies;
    this.ambient = new Ambient(this.loader);
    this.published = new Published(this.loader);
    this.#dropped = new DroppedImports(current);
  }

  /** Like `scope.lookup`, but it also knows the imports that an earlier plugin has dropped. */
  binding(scope: Scope, name: string, meaning: Meaning): Binding | undefined {
    const found = scope.lookup(name, meaning);
    if (found || scope.module !== this.current || !this.#dropped.restore(name)) return found;
    return scope.lookup(name, meaning);
  }

  /** Follows a dotted name to its declaration, through any imports. */
  find(scope: Scope, names: readonly string[], meaning: Meaning): Found {
    const found = this.descend((wanted) => this.#lookup(scope, names[0]!, wanted), names, meaning);
    if (found) return found;
    const origin = scope.lookup(names[0]!, "namespace")?.import;
    if (!origin) return { kind: "global", name: names.join(".").replace(/^globalThis\./, "") };
    return this.#notExported(origin, scope.module);
  }

  /** The same for a type that is named as `import("source").Name`. */
  findExport(source: string, names: readonly string[], importer: Module, mode?: ImportMode): Found {
    const origin = { source, name: names[0] ?? "*", typeOnly: true, mode };
    const first: Lookup = (wanted) => this.imported(origin, importer, wanted);
    return this.descend(first, names, "type") ?? this.#notExported(origin, importer);
  }

  #notExported({ source, name }: ImportOrigin, importer: Module): Found {
    const isValue = this.imported({ source, name, typeOnly: true }, importer, "value");
    const what = name === "default" ? "a default type" : `${isValue ? "a type " : ""}\`${name}\``;
    return { kind: "missing", reason: `\`${source}\` does not export ${what}` };
  }

  #lookup(start: Scope, name: string, meaning: Meaning): Found | undefined {
    for (let scope = start; scope.parent; scope = scope.parent) {
      const own = scope.own(name, meaning);
      if (own) return this.follow(own, meaning);
      for (const namespace of this.namespacesAround(scope)) {
        const found = this.#inside(namespace, name, meaning);
        if (found && found.kind !== "missing") return found;
      }
    }
    return this.follow(this.binding(start.module.scope, name, meaning), meaning);
  }

  /** What a block of a namespace sees of the others, and an addition to a module sees of the module. */
  namespacesAround(scope: Scope): Found[] {
    if (scope.node.type !== "TSModuleBlock") return [];
    const { parent, module } = scope;
    const specifier = moduleBlocksOf(module).find((block) => block.scope === scope)?.specifier;
    if (specifier)
      return [
        this.imported({ source: specifier, name: "*", typeOnly: true }, module, "namespace") ?? [],
      ].flat();
    const path = namespacePath(scope);
    const first: Lookup = (wanted) => this.follow(parent!.own(path![0]!, wanted), wanted);
    return (path ?? [])
      .flatMap((_, index) => this.descend(first, path!.slice(0, index + 1), "namespace") ?? [])
      .reverse();
  }

  /** Follows a dotted name, given the way to look up its first part. */
  descend(lookup: Lookup, names: readonly string[], meaning: Meaning): Found | undefined {
    if (names.length <= 1) return lookup(meaning);
    const owner = lookup("namespace") ?? lookup("value");
    if (!owner || owner.kind === "missing") return owner;
    const [ownerName, name] = names as [string, string];
    const inner: Lookup = (wanted) => this.#inside(owner, name, wanted);
    const found = this.descend(inner, names.slice(1), meaning);
    if (found || meaning === "namespace") return found;
    // An enum's member, where a namespace of the same name may have been found first.
    const holder = lookup("value");
    const isMember =
      holder?.kind === "binding" &&
      holder.binding.nodes[0]!.type !== "TSModuleDeclaration" &&
      names.length === 2;
    if (isMember) return { kind: "member", binding: holder.binding, name };
    return { kind: "missing", reason: `\`${ownerName}\` has no \`${name}\`` };
  }

  #once(key: object, follow: () => Found | undefined): Found | undefined {
    if (this.#following.has(key)) return undefined;
    this.#following.add(key);
    try {
      return follow();
    } finally {
      this.#following.delete(key);
    }
  }

  follow(binding: Binding | undefined, meaning: Meaning): Found | undefined {
    if (!binding) return undefined;
    const { scope, alias, import: origin } = binding;
    if (origin) return this.#once(binding, () => this.imported(origin, scope.module, meaning));
    if (alias) return this.#once(binding, () => this.#named(scope, alias, meaning));
    const source = this.published.replacement(scope, binding.name, meaning);
    if (source) return this.follow(source, meaning);
    if (meaning !== "namespace") return { kind: "binding", binding };
    const parts = binding.nodes.flatMap((node) => namespaceSyntax(node) ?? []);
    return {
      kind: "namespace",
      parts: parts.map(({ path, block }) => ({ path: path.slice(1), scope: scope.child(block) })),
    };
  }

  #named(scope: Scope, names: string[], meaning: Meaning): Found | undefined {
    return this.descend((wanted) => this.#lookup(scope, names[0]!, wanted), names, meaning);
  }

  /** The scopes that hold a module's declarations, or why there are none. */
  #scopesOf({ source, mode }: ImportOrigin, importer: Module): Scope[] | string {
    const isRelative = source.startsWith(".");
    // As in TypeScript, a `declare module` of this very name comes before any file.
    const declared = isRelative ? [] : this.ambient.declarationsOf(source, importer);
    if (declared.length > 0) return declared;
    const module = this.loader.load(source, importer, mode);
    const isFile = typeof module !== "string";
    const isTyped = isFile && (module.isTypeScript ? !isScript(module) : !importer.isTypeScript);
    if (isTyped) return [module.scope];
    const inner = isFile && !isRelative ? this.ambient.declarationsOf(source, module) : [];
    const blocks = inner.length > 0 ? inner : this.ambient.patternFor(source, importer);
    return blocks.length > 0 ? blocks : isFile ? [module.scope] : module;
  }

  /** What `declare module` blocks elsewhere add to a module under a name that it lacks. */
  #added(module: Module, name: string, meaning: Meaning): Found | undefined {
    const blocks = meaning === "value" ? [] : this.ambient.additionsOf(name);
    return merged(
      blocks
        .filter(({ specifier, scope }) => this.loader.load(specifier, scope.module) === module)
        .map(({ scope }) => this.follow(scope.own(name, meaning), meaning)),
    );
  }

  /** What an import in a module stands for. */
  imported(
    origin: ImportOrigin,
    importer: Module,
    meaning: Meaning,
    seen = new Set<Scope>(),
  ): Found | undefined {
    const { source, name, typeOnly } = origin;
    if (GLOBAL_SOURCES.test(source)) return { kind: "global", name };
    const scopes = this.#scopesOf(origin, importer);
    if (typeof scopes === "string") return { kind: "missing", reason: scopes };
    const { assigned, named } = exportsOf(scopes[0]!);
    const found =
      name === "*" || (name === "default" && assigned && !named.has(name))
        ? this.whole(scopes, meaning)
        : merged(scopes.map((scope) => this.#exported(scope, name, meaning, seen)));
    return typeOnly && found?.kind === "binding" ? { ...found, typeOnly } : found;
  }

  /** A module as a whole: what `export =` names, or else the namespace of its exports. */
  whole(scopes: Scope[], meaning: Meaning): Found | undefined {
    const { assigned } = exportsOf(scopes[0]!);
    return assigned
      ? this.#once(assigned, () => this.#named(scopes[0]!, assigned, meaning))
      : wholeOf(scopes);
  }

  /** `seen` holds the modules whose `export *` lines have been searched for this name. */
  #exported(
    scope: Scope,
    name: string,
    meaning: Meaning,
    seen = new Set<Scope>(),
  ): Found | undefined {
    if (seen.has(scope)) return undefined;
    seen.add(scope);
    const { named, typeOnly, stars, assigned } = exportsOf(scope);
    const target = named.get(name);
    if (typeof target === "object")
      return this.#once(target, () => this.imported(target, scope.module, meaning));
    if (target !== undefined) {
      // A companion that a doc comment asks for is not among the values of a declaration file.
      const binding =
        scope.lookup(target, meaning) ?? this.published.replacement(scope, target, meaning);
      const found = this.follow(binding, meaning);
      return typeOnly.has(name) && found?.kind === "binding" ? { ...found, typeOnly: true } : found;
    }
    const namespace = assigned && this.whole([scope], "namespace");
    if (namespace) return this.#once(assigned, () => this.#inside(namespace, name, meaning));
    if (name === "default") return undefined;
    let missing: Found | undefined;
    for (const star of stars) {
      // One of these modules can at most stand for a global, so it says nothing of other names.
      if (GLOBAL_SOURCES.test(star.source)) continue;
      const found = this.imported({ ...star, name }, scope.module, meaning, seen);
      if (found?.kind === "missing") missing = found;
      else if (found) return found;
    }
    return (scope.parent ? undefined : this.#added(scope.module, name, meaning)) ?? missing;
  }

  #inside(owner: Found, name: string, meaning: Meaning): Found | undefined {
    if (owner.kind === "global") return { kind: "global", name };
    if (owner.kind !== "namespace") return undefined;
    return merged(
      owner.parts.map(({ scope, path: [head, ...path] }): Found | undefined => {
        if (head === undefined) return this.#exported(scope, name, meaning);
        const isNext = head === name && meaning === "namespace";
        return isNext ? { kind: "namespace", parts: [{ scope, path }] } : undefined;
      }),
    );
  }
}
