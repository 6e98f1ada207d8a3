import * as t from "@babel/types";
import { dottedName } from "../syntax/compat.ts";
import { type FileHost, packageOf, relativeSpecifier } from "./files.ts";
import { Module, parseFile } from "./module.ts";
import type { Binding, ImportOrigin, Meaning, Scope } from "./scope.ts";

/** Where a name leads. */
export type Found =
  | { kind: "binding"; binding: Binding }
  | { kind: "module"; module: Module }
  | { kind: "member"; binding: Binding; name: string }
  /** A global, or an export of a module that stands for one, such as `node:url`. */
  | { kind: "global"; name: string }
  | { kind: "missing"; reason: string };

const GLOBAL_SOURCES = /^(derive\.macro\/runtime|(node:)?(url|buffer))$/;

/** Parsed files outlive one expansion; each is used only while its text is unchanged. */
const parsed = new Map<string, Module>();

/** The files that one expansion reads, and the names that lead between them. */
export class Project {
  /** Every file but the current one that the result depends on. */
  readonly dependencies = new Set<string>();
  readonly #modules = new Map<string, Module | string>();
  /** The specifier by which each module was first reached. */
  readonly #specifiers = new Map<Module, string>();
  #importWords: Set<string> | undefined;
  #importsRestored = false;

  constructor(
    readonly current: Module,
    readonly files: FileHost,
  ) {}

  /** The module that a specifier names, or why there is none. */
  load(specifier: string, importer: Module): Module | string {
    const key = `${importer.source.path}\0${specifier}`;
    if (!this.#modules.has(key)) {
      const { path, consulted } = this.files.resolve(specifier, importer.source.path);
      for (const file of consulted) this.dependencies.add(file);
      const module = path ? this.#read(path) : `\`${specifier}\` cannot be found`;
      this.#modules.set(key, module);
      if (typeof module !== "string" && !this.#specifiers.has(module))
        this.#specifiers.set(module, specifier);
    }
    return this.#modules.get(key)!;
  }

  #read(path: string): Module | string {
    if (path === this.current.source.path) return this.current;
    if (!this.#modules.has(path)) this.#modules.set(path, this.#parse(path));
    return this.#modules.get(path)!;
  }

  #parse(path: string): Module | string {
    this.dependencies.add(path);
    const text = this.files.read(path);
    if (text === undefined) return `\`${this.files.displayName(path)}\` cannot be read`;
    if (parsed.get(path)?.source.text !== text) {
      try {
        parsed.set(path, new Module({ path, text }, parseFile({ path, text })));
      } catch (error) {
        return `\`${this.files.displayName(path)}\` has a syntax error: ${(error as Error).message}`;
      }
    }
    return parsed.get(path)!;
  }

  /** Like `scope.lookup`, but it also knows the imports that an earlier plugin has dropped. */
  binding(scope: Scope, name: string, meaning: Meaning): Binding | undefined {
    const found = scope.lookup(name, meaning);
    if (found || scope.module !== this.current || this.#importsRestored) return found;
    const { source, isTypeScript } = this.current;
    this.#importWords ??= new Set(
      source.text
        .match(/\bimport\b[^;"']*/g)
        ?.join()
        .split(/[\s,{}]+/),
    );
    if (!isTypeScript || !this.#importWords.has(name)) return undefined;
    this.#importsRestored = true;
    for (const statement of parseFile(source, true).program.body) {
      if (statement.type !== "ImportDeclaration") continue;
      this.current.scope.declare({ ...statement, importKind: "type" }, statement);
    }
    return scope.lookup(name, meaning);
  }

  /** Follows a dotted name to its declaration, through any imports. */
  find(scope: Scope, names: readonly string[], meaning: Meaning): Found {
    const first = (wanted: Meaning): Found | undefined =>
      this.follow(this.binding(scope, names[0]!, wanted), wanted);
    return this.#descend(first, names, meaning) ?? this.#notFound(scope, names);
  }

  /** The same for a type that is named as `import("source").Name`. */
  findExport(source: string, names: readonly string[], importer: Module): Found {
    const name = names[0] ?? "*";
    const first = (wanted: Meaning): Found | undefined =>
      this.#imported({ source, name, typeOnly: true }, importer, wanted, new Set());
    return (
      this.#descend(first, names, "type") ?? {
        kind: "missing",
        reason: `\`${source}\` does not export \`${name}\``,
      }
    );
  }

  #descend(
    lookup: (meaning: Meaning) => Found | undefined,
    names: readonly string[],
    meaning: Meaning,
  ): Found | undefined {
    if (names.length <= 1) return lookup(meaning);
    const owner = lookup("namespace") ?? lookup("value");
    if (!owner || owner.kind === "missing") return owner;
    const [ownerName, name] = names as [string, string];
    const found = this.#descend(
      (wanted) => this.#inside(owner, name, wanted),
      names.slice(1),
      meaning,
    );
    if (found) return found;
    // An enum's member, where a namespace of the same name may have been found first.
    const holder = lookup("value");
    if (holder?.kind === "binding" && names.length === 2)
      return { kind: "member", binding: holder.binding, name };
    return { kind: "missing", reason: `\`${ownerName}\` has no \`${name}\`` };
  }

  #notFound(scope: Scope, names: readonly string[]): Found {
    const origin = scope.lookup(names[0]!, "namespace")?.import;
    if (!origin) return { kind: "global", name: names.join(".").replace(/^globalThis\./, "") };
    return { kind: "missing", reason: `\`${origin.source}\` does not export \`${origin.name}\`` };
  }

  follow(
    binding: Binding | undefined,
    meaning: Meaning,
    seen = new Set<string>(),
  ): Found | undefined {
    if (!binding) return undefined;
    if (!binding.import) return { kind: "binding", binding };
    return this.#imported(binding.import, binding.scope.module, meaning, seen);
  }

  #imported(
    origin: ImportOrigin,
    importer: Module,
    meaning: Meaning,
    seen: Set<string>,
  ): Found | undefined {
    if (GLOBAL_SOURCES.test(origin.source)) return { kind: "global", name: origin.name };
    const module = this.load(origin.source, importer);
    if (typeof module === "string") return { kind: "missing", reason: module };
    const { assigned, named } = module.exports;
    if (assigned && (origin.name === "*" || (origin.name === "default" && !named.has("default")))) {
      return this.follow(module.scope.own(assigned, meaning), meaning, seen);
    }
    return origin.name === "*"
      ? { kind: "module", module }
      : this.#exported(module, origin.name, meaning, seen);
  }

  #exported(module: Module, name: string, meaning: Meaning, seen: Set<string>): Found | undefined {
    const key = `${module.source.path}\0${name}`;
    if (seen.has(key)) return undefined;
    seen.add(key);
    const { named, stars, assigned } = module.exports;
    const target = named.get(name);
    if (typeof target === "string")
      return this.follow(module.scope.own(target, meaning), meaning, seen);
    if (target) return this.#imported(target, module, meaning, seen);
    const namespace = assigned && module.scope.own(assigned, "namespace");
    if (namespace) return this.#inside({ kind: "binding", binding: namespace }, name, meaning);
    let missing: Found | undefined;
    for (const source of stars) {
      const found = this.#imported({ source, name, typeOnly: false }, module, meaning, seen);
      if (found?.kind === "missing") missing = found;
      else if (found) return found;
    }
    return missing;
  }

  #inside(owner: Found, name: string, meaning: Meaning): Found | undefined {
    if (owner.kind === "module") return this.#exported(owner.module, name, meaning, new Set());
    if (owner.kind === "global") return { kind: "global", name };
    if (owner.kind !== "binding") return undefined;
    for (const node of owner.binding.nodes) {
      if (node.type !== "TSModuleDeclaration" || !node.body) continue;
      const scope = owner.binding.scope.child(node.body);
      const inner = t.isTSModuleDeclaration(node.body) ? node.body : undefined;
      if (inner && dottedName(inner.id)?.[0] === name) {
        return { kind: "binding", binding: { name, scope: owner.binding.scope, nodes: [inner] } };
      }
      const found = this.follow(scope.own(name, meaning), meaning);
      if (found) return found;
    }
    return undefined;
  }

  /** How the current file can import the value of a top-level binding of another file. */
  importOf(binding: Binding): { source: string; name: string } | undefined {
    const { module } = binding.scope;
    const isOurs = packageOf(module.source.path) === packageOf(this.current.source.path);
    if (binding.import) {
      const { source, name } = binding.import;
      const target = source.startsWith(".") ? this.load(source, module) : undefined;
      if (target === undefined) return { source, name };
      if (typeof target !== "string" && isOurs) return { source: this.#specifierOf(target), name };
    }
    const found = this.follow(binding, "value");
    if (found?.kind !== "binding" || found.binding.scope.parent) return undefined;
    const name = isOurs ? module.exportedName(binding.name) : undefined;
    if (name) return { source: this.#specifierOf(module), name };
    return isOurs ? undefined : this.#importFromPackage(found.binding);
  }

  /** A package's inner files are not ours to name, so the binding must be among its exports. */
  #importFromPackage(binding: Binding): { source: string; name: string } | undefined {
    const home = packageOf(binding.scope.module.source.path);
    const name = binding.scope.module.exportedName(binding.name) ?? binding.name;
    for (const [module, source] of this.#specifiers) {
      if (source.startsWith(".") || packageOf(module.source.path) !== home) continue;
      const found = this.#imported(
        { source, name, typeOnly: false },
        this.current,
        "value",
        new Set(),
      );
      if (found?.kind === "binding" && found.binding === binding) return { source, name };
    }
    return undefined;
  }

  /** A specifier for a module, with the kind of extension that the project's own imports have. */
  #specifierOf(module: Module): string {
    const written = this.#specifiers.get(module) ?? "";
    if (!written.startsWith(".") && this.load(written, this.current) === module) return written;
    const path = relativeSpecifier(this.current.source.path, module.source.path);
    return path.replace(/(\.d)?\.[cm]?[jt]sx?$/, /\.[cm]?[jt]sx?$/.exec(written)?.[0] ?? "");
  }
}
