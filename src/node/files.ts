// The file system, as the type reader sees it.
import fs from "node:fs";
import path from "node:path";
import type { FileHost } from "../model/modules/files.ts";
import { remember } from "../syntax/lazy.ts";
import { resolvePackage, resolvePath } from "./resolve-types.ts";
import { readText } from "./text.ts";
import { type ProjectConfig, readConfig } from "./tsconfig.ts";

export { readText };

type Resolution = ReturnType<FileHost["resolve"]>;

function orUndefined<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

const isPath = (specifier: string): boolean =>
  /^\.\.?(\/|$)/.test(specifier) || path.isAbsolute(specifier);

/** A view of the file system that remembers what it resolved, so it should not outlive a change. */
export function nodeFiles(): FileHost & {
  aliases(specifier: string, folder: string): ProjectConfig | undefined;
} {
  const nearest = new Map<string, string | undefined>();
  const configs = new Map<string, ProjectConfig>();
  const packages = new Map<string, { folder: string; name: string } | undefined>();
  const resolutions = new Map<string, Resolution>();
  const findUp = (folder: string, ...names: string[]): string | undefined =>
    remember(nearest, `${folder}\0${names[0]}`, () => {
      const own = names.map((name) => path.join(folder, name)).find((file) => fs.existsSync(file));
      const parent = path.dirname(folder);
      return own ?? (parent === folder ? undefined : findUp(parent, ...names));
    });
  const configOf = (folder: string): ProjectConfig | undefined => {
    const isInstalled = /[\\/]node_modules[\\/]/.test(folder);
    const file = isInstalled ? undefined : findUp(folder, "tsconfig.json", "jsconfig.json");
    return file === undefined ? undefined : remember(configs, file, () => readConfig(file));
  };
  // A package.json with no name only sets the `type` of a folder.
  const packageIn = (start: string): { folder: string; name: string } | undefined =>
    remember(packages, start, () => {
      const manifest = findUp(start, "package.json");
      if (!manifest) return undefined;
      const folder = path.dirname(manifest);
      const name = orUndefined(() => (JSON.parse(readText(manifest)) as { name?: string }).name);
      if (name) return { folder, name };
      return path.dirname(folder) === folder ? undefined : packageIn(path.dirname(folder));
    });
  const resolve = (specifier: string, folder: string): Resolution => {
    if (isPath(specifier)) return { path: resolvePath(folder, specifier), consulted: [] };
    const config = configOf(folder);
    const consulted = config?.files ?? [];
    for (const candidate of config?.match(specifier) ?? []) {
      const aliased = resolvePath(folder, candidate);
      if (aliased) return { path: aliased, consulted };
    }
    const found = resolvePackage(folder, specifier, config?.conditions ?? []);
    const home = found === undefined ? undefined : packageIn(path.dirname(found));
    const manifest = home ? [path.join(home.folder, "package.json")] : [];
    return { path: found, consulted: [...consulted, ...manifest] };
  };
  return {
    aliases: (specifier, folder) => (isPath(specifier) ? undefined : configOf(folder)),
    resolve(specifier, importer) {
      const folder = path.dirname(importer);
      return remember(resolutions, `${folder}\0${specifier}`, () => resolve(specifier, folder));
    },
    read: (file) => orUndefined(() => readText(file)),
    realPath: (file) => orUndefined(() => fs.realpathSync(file)) ?? file,
    packageOf: (file) => packageIn(path.dirname(file)),
    declarationFiles: (file) => configOf(path.dirname(file))?.declarationFiles() ?? [],
    displayName(file) {
      const manifest = findUp(path.dirname(file), "package.json");
      return manifest
        ? path.relative(path.dirname(manifest), file).replaceAll(path.sep, "/")
        : path.basename(file);
    },
  };
}
