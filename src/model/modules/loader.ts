import { remember } from "../../syntax/lazy.ts";
import { type FileHost, type ImportMode, packageOf } from "./files.ts";
import { createModule, type Module, parseFile } from "./module.ts";
import {
  type Manifest,
  parseManifest,
  type ShippedSource,
  shippedText,
  splitShippedPath,
} from "./manifest.ts";

/** Parsed files outlive one expansion; each is used only while its text is unchanged. */
const parsed = new Map<string, Module>();

/** Finds and parses the files that one expansion reads, and records them. */
export class Loader {
  /** Every file but the current one that the result depends on. */
  readonly dependencies = new Set<string>();
  /** The paths where a new file would change the result. */
  readonly missing = new Set<string>();
  /** What makes every result unsafe, such as a package whose manifest is lost. */
  readonly faults = new Set<string>();
  /** Each import that was followed, in order. */
  readonly routes: { specifier: string; importer: Module; module: Module }[] = [];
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

  /** The file that has the types for a specifier. */
  resolve(specifier: string, importer: string, mode?: ImportMode): string | undefined {
    const { manifest } = splitShippedPath(importer) ?? {};
    const imports = this.shipped(importer)?.imports ?? {};
    if (Object.hasOwn(imports, specifier)) return `${manifest}/${imports[specifier]}`;
    const options = { root: this.pathOf(this.current), mode };
    const { path, consulted, missing } = this.files.resolve(
      specifier,
      manifest ?? importer,
      options,
    );
    for (const file of consulted) this.dependencies.add(file);
    for (const file of missing ?? []) this.missing.add(file);
    return path;
  }

  dependOn(path: string): void {
    if (path !== this.pathOf(this.current) && !splitShippedPath(path)) this.dependencies.add(path);
  }

  manifest(path: string): Manifest | undefined {
    const text = this.peek(path);
    (text === undefined ? this.missing : this.dependencies).add(path);
    const manifest = parseManifest(path, text);
    if (typeof manifest !== "string") return manifest;
    const owner = this.files.packageOf?.(path)?.name;
    this.faults.add(
      `\`${this.files.displayName(path)}\`${owner ? ` of \`${owner}\`` : ""} ${manifest}`,
    );
    return undefined;
  }

  /** The source that a path stands for, if it is inside a manifest. */
  shipped(path: string): ShippedSource | undefined {
    const place = splitShippedPath(path);
    return place && this.manifest(place.manifest)?.sources[place.name];
  }

  /** The module that a specifier names, or why there is none. */
  load(specifier: string, importer: Module, mode?: ImportMode): Module | string {
    return remember(this.#modules, `${importer.source.path}\0${specifier}\0${mode}`, () => {
      const path = this.resolve(specifier, this.pathOf(importer), mode);
      const place =
        importer === this.current
          ? ""
          : ` from \`${this.files.displayName(importer.source.path)}\``;
      const fault = /\.(json|vue|svelte)$/.test(specifier)
        ? "is no TypeScript or JavaScript file"
        : `cannot be found${place}`;
      const module = path ? this.open(path) : `\`${specifier}\` ${fault}`;
      if (typeof module !== "string") this.routes.push({ specifier, importer, module });
      return module;
    });
  }

  /** A file's text, which is no dependency until the file is opened. */
  peek(path: string): string | undefined {
    return remember(this.#texts, path, () => {
      const shipped = this.shipped(path);
      return shipped ? shippedText(shipped) : this.files.read(path);
    });
  }

  open(path: string): Module | string {
    if (path === this.current.source.path || path === this.pathOf(this.current))
      return this.current;
    return remember(this.#modules, path, () => this.#parse(path));
  }

  #parse(path: string): Module | string {
    this.dependOn(path);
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
