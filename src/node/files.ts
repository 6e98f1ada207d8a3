// The file system, as the type reader sees it.
import path from "node:path";
import { type FileHost, packageOf, type Resolution } from "../model/modules/files.ts";
import { remember } from "../syntax/lazy.ts";
import { ownAmbientFiles, resolveTypePackage, typePackages } from "./ambient-files.ts";
import { cachedByFile } from "./file-cache.ts";
import { realPath, resolveImport } from "./resolve/index.ts";
import { ancestorsOf, type Kinds, Probe } from "./resolve/probe.ts";
import { isPath } from "./resolve/resolver.ts";
import { configsFor, referencesOf, typeScriptFor, versionFor } from "./resolve/settings.ts";
import { readIfThere } from "./text.ts";
import type { TsConfig } from "./tsconfig.ts";
import { createChecker } from "./checker/index.ts";

export interface NodeFiles extends FileHost {
  /** The paths that the importer's config gives for a specifier. */
  aliases(specifier: string, importer: string): string[];
  configOf(file: string): TsConfig | undefined;
}

/** Packages' declarations are large, and every expansion looks through some of them. */
const readInstalled = cachedByFile(readIfThere);

/** A view of the file system that remembers what it resolved, so it should not outlive a change. */
export function nodeFiles(): NodeFiles {
  const kinds: Kinds = new Map();
  const projects = new Map<string, { configs: TsConfig[]; version: string; probe: Probe }>();
  const packages = new Map<string, { folder: string; name: string } | undefined>();
  const resolutions = new Map<string, Resolution>();
  const ambient = new Map<TsConfig, string[]>();

  const projectOf = (file: string): NonNullable<ReturnType<typeof projects.get>> =>
    remember(projects, file, () => {
      const probe = new Probe(kinds);
      const version = versionFor(path.dirname(file), new Probe(kinds));
      return { configs: configsFor(file, probe), version, probe };
    });

  /** The options of the file being compiled hold in all that it reads, but for the projects that it refers to. */
  const configsOf = (importer: string, root: string): TsConfig[] => {
    const [outer, own] = [projectOf(root).configs, projectOf(importer).configs];
    const isReferenced =
      outer[0] && own[0] && referencesOf(outer[0]).some((each) => each.path === own[0]!.path);
    return isReferenced || !outer[0] ? own : [...outer, ...own];
  };

  // A package.json with no name only sets the `type` of a folder.
  const packageIn = (start: string): { folder: string; name: string } | undefined =>
    remember(packages, start, () => {
      const probe = new Probe(kinds);
      for (const folder of ancestorsOf(start)) {
        const name = probe.packageIn(folder)?.json.name;
        if (typeof name === "string" && name) return { folder, name };
      }
      return undefined;
    });

  return {
    configOf: (file) => projectOf(file).configs[0],
    aliases: (specifier, importer) =>
      isPath(specifier)
        ? []
        : projectOf(importer).configs.flatMap((each) => each.aliases(specifier)),
    resolve: (specifier, importer, { root = importer, mode } = {}) =>
      remember(resolutions, [specifier, importer, root, mode].join("\0"), () => {
        const [probe, configs] = [new Probe(kinds), configsOf(importer, root)];
        const { version } = projectOf(root);
        const found =
          mode === "types"
            ? resolveTypePackage(specifier, path.dirname(importer), configs[0], version, probe)
            : resolveImport({ specifier, importer, mode, configs, version }, probe);
        const probes = [probe, projectOf(root).probe, projectOf(importer).probe];
        return {
          path: found,
          consulted: probes.flatMap(({ consulted }) => [...consulted]),
          missing: probes.flatMap(({ missing }) => [...missing]),
        };
      }),
    read: (file) => (packageOf(file) ? readInstalled(file) : readIfThere(file)),
    realPath,
    packageOf: (file) => packageIn(path.dirname(file)),
    ambientFiles(file) {
      const { configs, version } = projectOf(file);
      const [config] = configs;
      return config
        ? remember(ambient, config, () => [
            ...ownAmbientFiles(config),
            ...typePackages(config, version),
          ])
        : [];
    },
    checker: (root, others, files) =>
      createChecker([root, ...others], projectOf(root).configs[0], files),
    isLibraryType(name, file) {
      const home = typeScriptFor(path.dirname(file), new Probe(kinds))?.folder;
      const texts = ["dom", "es5"].map(
        (library) => home && readInstalled(path.join(home, "lib", `lib.${library}.d.ts`)),
      );
      const declaration = new RegExp(`^interface ${name.replaceAll("$", "\\$")}[ <]`, "m");
      return texts.some((text) => text && declaration.test(text));
    },
    displayName(file) {
      const home = new Probe(kinds).packageAround(path.dirname(file))?.folder;
      return home ? path.relative(home, file).replaceAll(path.sep, "/") : path.basename(file);
    },
  };
}
