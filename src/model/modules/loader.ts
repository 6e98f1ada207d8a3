import { remember } from "../../syntax/lazy.ts";
import { type FileHost, type ImportMode, packageOf } from "./files.ts";
import { createModule, type Module, parseFile } from "./module.ts";

/** Parsed files outlive one expansion; each is used only while its text is unchanged. */
const parsed = new Map<string, Module>();

/** Finds and parses the files that one expansion reads, and records them. */
export class Loader {
  /** Every file but the current one that the result depends on. */
  readonly dependencies = new Set<string>();
  /** The paths where a new file would change the result. */
  readonly missing = new Set<string>();
  /** Each import that was followed, in order. */
  readonly routes: { specifier: string; module: Module }[] = [];
  readonly #modules = new Map<string, Module | string>();
  readonly #texts = new Map<string, string | undefined>();
  #home: string | undefined;

  constructor(
    readonly current: Module,
    readonly files: FileHost,
  ) {}

  /** A module's path as the resolver gives it. A host may reach the current file through a link. */
  pathOf(module: Module): string {
    const { path } = module.source;
    return module === this.current ? (this.#home ??= this.files.realPath?.(path) ?? path) : path;
  }

  /** The folder of the package that holds a module. */
  packageOf(module: Module): string {
    const path = this.pathOf(module);
    return packageOf(path) || (this.files.packageOf?.(path)?.folder ?? "");
  }

  /** The module that a specifier names, or why there is none. */
  load(specifier: string, importer: Module, mode?: ImportMode): Module | string {
    return remember(this.#modules, `${importer.source.path}\0${specifier}\0${mode}`, () => {
      const root = this.pathOf(this.current);
      const resolution = this.files.resolve(specifier, this.pathOf(importer), { root, mode });
      const { path, consulted, missing = [] } = resolution;
      for (const file of consulted) this.dependencies.add(file);
      for (const file of missing) this.missing.add(file);
      const place =
        importer === this.current
          ? ""
          : ` from \`${this.files.displayName(importer.source.path)}\``;
      const fault = /\.(json|vue|svelte)$/.test(specifier)
        ? "is no TypeScript or JavaScript file"
        : `cannot be found${place}`;
      const module = path ? this.open(path) : `\`${specifier}\` ${fault}`;
      if (typeof module !== "string") this.routes.push({ specifier, module });
      return module;
    });
  }

  /** A file's text, which is no dependency until the file is opened. */
  peek(path: string): string | undefined {
    return remember(this.#texts, path, () => this.files.read(path));
  }

  open(path: string): Module | string {
    if (path === this.current.source.path || path === this.pathOf(this.current))
      return this.current;
    return remember(this.#modules, path, () => this.#parse(path));
  }

  #parse(path: string): Module | string {
    this.dependencies.add(path);
    const text = this.peek(path);
    if (text === undefined) return `\`${this.files.displayName(path)}\` cannot be read`;
    if (parsed.get(path)?.source.text !== text) {
      try {
        parsed.set(path, createModule({ path, text }, parseFile({ path, text })));
      } catch (error) {
        return `\`${this.files.displayName(path)}\` has a syntax error: ${(error as Error).message}`;
      }
    }
    return parsed.get(path)!;
  }
}
