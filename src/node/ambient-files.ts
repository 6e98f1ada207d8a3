// The files of a project whose declarations may be seen without an import.
import fs from "node:fs";
import path from "node:path";
import { ambientNames, mayBeAmbient } from "../model/modules/ambient-names.ts";
import { ENV_FILE } from "../model/modules/files.ts";
import { cachedByFile } from "./file-cache.ts";
import { realPath } from "./resolve/index.ts";
import { ancestorsOf, Probe } from "./resolve/probe.ts";
import { first, hasTypes, Resolver, typeRootsOf } from "./resolve/resolver.ts";
import { configsFor, lenientSettings, versionFor } from "./resolve/settings.ts";
import { readIfThere } from "./text.ts";
import type { TsConfig } from "./tsconfig.ts";

const isAmbient = cachedByFile((file) => mayBeAmbient(readIfThere(file) ?? ""));

/** A search that takes many steps is repeated only after this many times its own duration, or builds would be quadratic. */
const PAUSE_FACTOR = 20;
const MAX_PAUSE_MS = 2000;
const [MANY_FILES, MANY_PACKAGES] = [200, 5];

function throttled<Rest extends unknown[]>(
  search: (config: TsConfig, ...rest: Rest) => { files: string[]; isLong: boolean },
): (config: TsConfig, ...rest: Rest) => string[] {
  const results = new WeakMap<TsConfig, { files: string[]; until: number }>();
  return (config, ...rest) => {
    const [start, last] = [Date.now(), results.get(config)];
    if (last && start < last.until) return last.files;
    const { files, isLong } = search(config, ...rest);
    const pause = Math.min((Date.now() - start) * PAUSE_FACTOR, MAX_PAUSE_MS);
    if (isLong) results.set(config, { files, until: Date.now() + pause });
    return files;
  };
}

/** The config's own files that are scripts, or have a `declare global` or `declare module`. */
export const ownAmbientFiles = throttled((config) => {
  const all = config.list().files;
  const files = all.filter(
    (file) => hasTypes(file) && path.basename(file) !== ENV_FILE && isAmbient(file),
  );
  return { files, isLong: all.length > MANY_FILES };
});

const defaultRoots = (folder: string): string[] =>
  Array.from(ancestorsOf(folder), (each) => path.join(each, "node_modules", "@types"));

/** The file for a name in `types`, or in `/// <reference types="..." />`. */
export function resolveTypePackage(
  name: string,
  folder: string,
  config: TsConfig | undefined,
  version: string,
  probe: Probe,
): string | undefined {
  const [resolver, ...others] = lenientSettings(undefined, version, undefined).map(
    (settings) => new Resolver(settings, probe),
  );
  const roots = (config && typeRootsOf(config)) ?? defaultRoots(folder);
  const found =
    first(roots, (root) => resolver!.resolve(path.join(root, name), folder, "types")) ??
    first([resolver!, ...others], (each) => each.resolve(name, folder, "types"));
  return found && realPath(found);
}

/** The entries of the packages that `types` names or, with no such list, of all in `typeRoots`. */
export const typePackages = throttled((config, version: string) => {
  const probe = new Probe();
  const folder = path.dirname(config.path);
  const installed = (): string[] =>
    (typeRootsOf(config) ?? defaultRoots(folder))
      .filter((root) => probe.isFolder(root))
      .flatMap((root) => fs.readdirSync(root).sort())
      .filter((name) => !name.startsWith("."));
  const names = (config.options.types ?? ["*"]).flatMap((name) =>
    name === "*" ? installed() : [name],
  );
  const files = [...new Set(names)].flatMap(
    (name) => resolveTypePackage(name, folder, config, version, probe) ?? [],
  );
  return { files, isLong: names.length > MANY_PACKAGES };
});

/** For a cache's key: a text that changes when a file of the project starts to declare something for others. */
export function ambientOutline(file: string): string {
  const probe = new Probe();
  const [config] = configsFor(file, probe);
  if (!config) return "";
  const relative = (each: string): string => path.relative(config.path, each);
  const own = ownAmbientFiles(config).map((each) => {
    const { types, modules, references } = ambientNames(each, readIfThere(each) ?? "");
    return [relative(each), ...types, ...modules, ...references.map(({ target }) => target)];
  });
  const packages = typePackages(config, versionFor(path.dirname(file), probe));
  return JSON.stringify([relative(file), own, packages.map(relative)]);
}
