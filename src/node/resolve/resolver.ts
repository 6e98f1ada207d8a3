// TypeScript's module resolution: https://www.typescriptlang.org/docs/handbook/modules/reference.html
import path from "node:path";
import type { TsConfig } from "../tsconfig.ts";
import { targetsIn, versionedPaths } from "./package-maps.ts";
import { ancestorsOf, type Package, type Probe } from "./probe.ts";
import type { Settings } from "./settings.ts";

/** The files that a pass looks for. */
export type Wanted = "types" | "scripts" | "any";
type Found = string | undefined;

export const isPath = (specifier: string): boolean =>
  /^\.\.?(\/|$)/.test(specifier) || path.isAbsolute(specifier);

export const hasTypes = (file: string): boolean => /\.([cm]?ts|tsx)$/.test(file);

const isWanted = (file: string, wanted: Wanted): boolean =>
  wanted === "any" || hasTypes(file) === (wanted === "types");

const isInside = (folder: string, file: string): boolean => file.startsWith(folder + path.sep);

export function first<T>(items: Iterable<T>, find: (item: T) => Found): Found {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return undefined;
}

/** The extensions to try in place of the one that is written. */
function substitutesFor(extension: string): string[] {
  const format = /^(?:\.d)?\.([cm])[jt]s$/.exec(extension)?.[1];
  if (format) return [`.${format}ts`, `.d.${format}ts`, `.${format}js`];
  if (/^\.[jt]sx$/.test(extension)) return [".tsx", ".ts", ".d.ts", ".jsx", ".js"];
  if (/^((\.d)?\.ts|\.js)?$/.test(extension)) return [".ts", ".tsx", ".d.ts", ".js", ".jsx"];
  return [`.d${extension}.ts`];
}

const BUNDLERS_EXTENSIONS = [".mts", ".cts", ".mjs", ".cjs", ".js.flow"];

const extensionOf = (file: string): string =>
  /(\.d(?=\.[cm]?ts$))?\.[^./\\]+$/.exec(file)?.[0] ?? "";

/** The source that a config compiles to a file of its `outDir` or `declarationDir`. */
export function sourceOf(output: string, config: TsConfig, wanted: Wanted, probe: Probe): Found {
  const { outDir, declarationDir, rootDir } = config.options;
  const home = path.dirname(config.path);
  const folder = [declarationDir, outDir]
    .flatMap((each) => (each ? [path.resolve(home, each)] : []))
    .find((each) => isInside(each, output));
  if (!folder) return undefined;
  const extension = extensionOf(output);
  const stem = path.relative(folder, output.slice(0, output.length - extension.length));
  const sources = substitutesFor(extension.replace(/^\.(js|d\.ts)$/, ".tsx")).filter(
    (each) => !each.startsWith(".d."),
  );
  return first(sources, (each) => {
    const source = path.resolve(home, rootDir ?? ".", stem + each);
    return isWanted(source, wanted) && probe.isFile(source) ? source : undefined;
  });
}

export function typeRootsOf(config: TsConfig): string[] | undefined {
  return config.options.typeRoots?.map((each) => path.resolve(config.path, "..", each));
}

export class Resolver {
  constructor(
    readonly settings: Settings,
    readonly probe: Probe,
  ) {}

  resolve(specifier: string, folder: string, wanted: Wanted = "any"): Found {
    const { algorithm, isLenient } = this.settings;
    const looksTwice = algorithm === "node10" || algorithm === "classic" || isLenient;
    return first(looksTwice ? passesOf(wanted) : [wanted], (pass) =>
      this.#module(specifier, folder, pass),
    );
  }

  #module(specifier: string, folder: string, wanted: Wanted): Found {
    const { config, algorithm } = this.settings;
    if (isPath(specifier)) {
      const named = path.resolve(folder, specifier);
      const isFolder = /(^|\/)\.{0,2}$/.test(specifier);
      return first(this.#inRootDirs(named), (each) =>
        isFolder ? this.#folder(each, wanted) : this.#ownPath(each, wanted),
      );
    }
    const aliased = first(
      config?.aliases(specifier) ?? [],
      (each) => this.#asWritten(path.resolve(each)) ?? this.#ownPath(path.resolve(each), wanted),
    );
    if (aliased) return aliased;
    const roots = (config && typeRootsOf(config)) ?? [];
    return (
      (algorithm === "classic"
        ? first(ancestorsOf(folder), (each) => this.#file(path.join(each, specifier), wanted))
        : this.#inOwnPackage(specifier, folder, wanted)) ??
      first(passesOf(wanted), (pass) => this.#installed(specifier, folder, pass)) ??
      first(roots, (root) => this.#path(path.join(root, specifier), "types"))
    );
  }

  /** A path, and its like in each of the other `rootDirs`. */
  #inRootDirs(file: string): string[] {
    const { config } = this.settings;
    const roots = config?.options.rootDirs?.map((each) => path.resolve(config.path, "..", each));
    const [own] = (roots ?? [])
      .filter((root) => isInside(root, file))
      .sort((a, b) => b.length - a.length);
    return own ? [file, ...roots!.map((root) => root + file.slice(own.length))] : [file];
  }

  #withExtensions(stem: string, extensions: string[], wanted: Wanted): Found {
    const suffixes = this.settings.config?.options.moduleSuffixes ?? [];
    return first(extensions, (extension) =>
      isWanted(extension, wanted)
        ? first(suffixes.length > 0 ? suffixes : [""], (suffix) =>
            this.probe.isFile(stem + suffix + extension) ? stem + suffix + extension : undefined,
          )
        : undefined,
    );
  }

  /** A file that is named with an extension. */
  #namedFile(file: string, wanted: Wanted): Found {
    const extension = extensionOf(file);
    if (!extension) return undefined;
    const extensions = substitutesFor(extension);
    if (this.settings.isLenient && /^\.[cm]js$/.test(extension)) extensions.push(".d.ts");
    return this.#withExtensions(file.slice(0, -extension.length), extensions, wanted);
  }

  /** A package.json that names a TypeScript file means just that one. */
  #target(file: string, wanted: Wanted): Found {
    if (!hasTypes(file)) return this.#namedFile(file, wanted);
    return wanted !== "scripts" && this.probe.isFile(file) ? file : undefined;
  }

  /** In `paths` and `typesVersions`, the extension that is written comes first. */
  #asWritten(file: string): Found {
    const extension = extensionOf(file);
    return hasTypes(file)
      ? this.#withExtensions(file.slice(0, -extension.length), [extension], "any")
      : undefined;
  }

  #file(file: string, wanted: Wanted): Found {
    const added = [...substitutesFor(""), ...(this.settings.isLenient ? BUNDLERS_EXTENSIONS : [])];
    return this.#namedFile(file, wanted) ?? this.#withExtensions(file, added, wanted);
  }

  #path(file: string, wanted: Wanted): Found {
    if (!this.settings.needsExtensions)
      return this.#file(file, wanted) ?? this.#folder(file, wanted);
    return (
      this.#namedFile(file, wanted) ??
      (this.probe.packageIn(file) &&
        (this.#folder(file, wanted) ?? this.#namedFile(path.join(file, "index.js"), wanted)))
    );
  }

  /** `classic` takes no folder of the project for a module. */
  #ownPath(file: string, wanted: Wanted): Found {
    return this.settings.algorithm === "classic"
      ? this.#file(file, wanted)
      : this.#path(file, wanted);
  }

  /** A path from a package.json. */
  #entry(file: string, wanted: Wanted): Found {
    return (
      this.#target(file, wanted) ??
      this.#file(file, wanted) ??
      this.#file(path.join(file, "index"), wanted)
    );
  }

  #folder(folder: string, wanted: Wanted): Found {
    if (!this.probe.isFolder(folder)) return undefined;
    const json = this.probe.packageIn(folder)?.json ?? {};
    const fields = [...(wanted === "scripts" ? [] : [json.typings, json.types]), json.main];
    const named = fields.filter((each): each is string => typeof each === "string" && each !== "");
    const main = path.posix.normalize(named[0] ?? "index");
    const versioned = versionedPaths(json, main, this.settings.version);
    if (versioned)
      return first(
        versioned.map((each) => path.resolve(folder, each)),
        (each) => this.#asWritten(each) ?? this.#entry(each, wanted),
      );
    const entries = [...named.slice(0, this.settings.isLenient ? undefined : 1), "index"];
    return first(entries, (each) => this.#entry(path.resolve(folder, each), wanted));
  }

  /** A `#subpath` import, or a package's import of itself. */
  #inOwnPackage(specifier: string, folder: string, wanted: Wanted): Found {
    const own = this.settings.conditions && this.probe.packageAround(folder);
    if (!own) return undefined;
    const { imports, exports, name } = own.json;
    if (specifier.startsWith("#")) return this.#mapped(own, imports, specifier, wanted);
    const isOwn = typeof name === "string" && `${specifier}/`.startsWith(`${name}/`);
    return isOwn && exports
      ? first(passesOf(wanted), (pass) =>
          this.#mapped(own, exports, `.${specifier.slice(name.length)}`, pass),
        )
      : undefined;
  }

  #mapped({ folder }: Package, map: unknown, name: string, wanted: Wanted): Found {
    const { conditions, version, config } = this.settings;
    return first(targetsIn(map, name, conditions!, version), (target) => {
      if (!target.startsWith("./")) {
        const isPackage = name.startsWith("#") && !isPath(target) && !target.startsWith("#");
        return isPackage ? this.#module(target, folder, wanted) : undefined;
      }
      const file = path.join(folder, target);
      const isProject = config && isInside(folder, config.path);
      const source = isProject ? sourceOf(file, config, wanted, this.probe) : undefined;
      return (
        this.#target(source ?? file, wanted) ??
        (this.settings.isLenient ? this.#entry(file, wanted) : undefined)
      );
    });
  }

  #installed(specifier: string, start: string, wanted: Wanted): Found {
    const typesPackage = `@types/${specifier.replace(/^@([^/]+)\//, "$1__")}`;
    const names = [
      ...(this.settings.algorithm === "classic" ? [] : [specifier]),
      ...(wanted === "types" ? [typesPackage] : []),
    ];
    return first(ancestorsOf(start), (folder) => {
      const modules = path.join(folder, "node_modules");
      return path.basename(folder) !== "node_modules" && this.probe.isFolder(modules)
        ? first(names, (name) => this.#inPackage(modules, name, wanted))
        : undefined;
    });
  }

  #inPackage(modules: string, specifier: string, wanted: Wanted): Found {
    const [, name, subpath] = /^((?:@[^/]+\/)?[^/]*)\/?(.*)$/s.exec(specifier)!;
    const home = this.probe.packageIn(path.join(modules, name!));
    if (home?.json.exports && this.settings.conditions)
      return this.#mapped(home, home.json.exports, subpath ? `./${subpath}` : ".", wanted);
    const file = path.join(modules, specifier);
    const versioned =
      home && subpath && !this.probe.packageIn(file)
        ? versionedPaths(home.json, subpath, this.settings.version)
        : undefined;
    return versioned
      ? first(
          versioned.map((each) => path.resolve(home!.folder, each)),
          (each) => this.#asWritten(each) ?? this.#path(each, wanted),
        )
      : this.#path(file, wanted);
  }
}

const passesOf = (wanted: Wanted): Wanted[] => (wanted === "any" ? ["types", "scripts"] : [wanted]);
