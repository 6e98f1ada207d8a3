// The file system, as the type reader sees it.
import fs from "node:fs";
import path from "node:path";
import type { FileHost } from "../model/modules/files.ts";
import { remember } from "../syntax/lazy.ts";
import { resolvePackage, resolvePath } from "./resolve-types.ts";
import { readText } from "./text.ts";
import { nearestConfig, type TsConfig, withReferences } from "./tsconfig.ts";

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
  aliases(specifier: string, folder: string): string[];
} {
  const nearest = new Map<string, string | undefined>();
  const configs = new Map<string, TsConfig[]>();
  const packages = new Map<string, { folder: string; name: string } | undefined>();
  const resolutions = new Map<string, Resolution>();
  const findUp = (folder: string, ...names: string[]): string | undefined =>
    remember(nearest, `${folder}\0${names[0]}`, () => {
      const own = names.map((name) => path.join(folder, name)).find((file) => fs.existsSync(file));
      const parent = path.dirname(folder);
      return own ?? (parent === folder ? undefined : findUp(parent, ...names));
    });
  const configsOf = (folder: string): TsConfig[] =>
    remember(configs, folder, () => {
      const file = /[\\/]node_modules[\\/]/.test(folder) ? undefined : nearestConfig(folder);
      const all = file ? withReferences(file) : [];
      return all.filter((each) => path.dirname(each.path) === path.dirname(file!));
    });
  const aliases = (specifier: string, folder: string): string[] =>
    isPath(specifier) ? [] : configsOf(folder).flatMap((each) => each.aliases(specifier));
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
    const consulted = configsOf(folder).flatMap(({ inputs }) => inputs);
    for (const candidate of aliases(specifier, folder)) {
      const aliased = resolvePath(folder, candidate);
      if (aliased) return { path: aliased, consulted };
    }
    const found = resolvePackage(
      folder,
      specifier,
      configsOf(folder).flatMap(({ options }) => options.customConditions ?? []),
    );
    const home = found === undefined ? undefined : packageIn(path.dirname(found));
    const manifest = home ? [path.join(home.folder, "package.json")] : [];
    return { path: found, consulted: [...consulted, ...manifest] };
  };
  return {
    aliases,
    resolve(specifier, importer) {
      const folder = path.dirname(importer);
      return remember(resolutions, `${folder}\0${specifier}`, () => resolve(specifier, folder));
    },
    read: (file) => orUndefined(() => readText(file)),
    realPath: (file) => orUndefined(() => fs.realpathSync(file)) ?? file,
    packageOf: (file) => packageIn(path.dirname(file)),
    declarationFiles: (file) =>
      configsOf(path.dirname(file))
        .flatMap((each) => each.list().files)
        .filter((each) => /\.d\.[cm]?ts$/.test(each)),
    displayName(file) {
      const manifest = findUp(path.dirname(file), "package.json");
      return manifest
        ? path.relative(path.dirname(manifest), file).replaceAll(path.sep, "/")
        : path.basename(file);
    },
  };
}
