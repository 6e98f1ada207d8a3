// Which config a file belongs to, and the way of resolving that its options come to.
import path from "node:path";
import { type ImportMode, packageOf } from "../../model/modules/files.ts";
import { cachedByFile } from "../file-cache.ts";
import { type CompilerOptions, readConfig, type TsConfig, withReferences } from "../tsconfig.ts";
import { ancestorsOf, type Probe } from "./probe.ts";

export type Algorithm = "classic" | "node10" | "node16" | "bundler";

export interface Settings {
  algorithm: Algorithm;
  /** For `exports` and `imports`. With none, those are passed over. */
  conditions: string[] | undefined;
  config: TsConfig | undefined;
  /** The version of TypeScript, for `typesVersions` and `types@` conditions. */
  version: string;
  /** As in Node's ES modules, a path is never completed. */
  needsExtensions?: boolean;
  /** Also tries the extensions that only bundlers add. */
  isLenient?: boolean;
}

/** Assumed where TypeScript is not installed. */
const NEWEST_VERSION = "7.0.0";

const cachedConfig = cachedByFile(readConfig, ({ error, inputs }) => (error ? undefined : inputs));

/** The configs that a config refers to, directly or not. */
export const referencesOf = (config: TsConfig): TsConfig[] =>
  config.references.length > 0 ? withReferences(config.path, cachedConfig).slice(1) : [];

/**
 * As in an editor, a file belongs to the nearest config that includes it, or to one that such a
 * config refers to. For a file that none includes, the nearest ones come back in place of that one.
 */
export function configsFor(file: string, probe: Probe): TsConfig[] {
  if (packageOf(file)) return [];
  let nearest: TsConfig[] | undefined;
  for (const folder of ancestorsOf(path.dirname(file))) {
    const found = ["tsconfig.json", "jsconfig.json"]
      .map((name) => path.join(folder, name))
      .find((each) => probe.isFile(each));
    if (!found) continue;
    const root = cachedConfig(found);
    const all = [...referencesOf(root), root];
    const owner = all.find((each) => each.includes(file));
    const beside = all.filter((each) => path.dirname(each.path) === folder && each !== root);
    for (const { inputs } of [root, ...beside, ...(owner ? [owner] : [])])
      for (const input of inputs) probe.consulted.add(input);
    if (owner) return [owner, ...(nearest ?? []), root, ...beside];
    nearest ??= Object.keys(root.options).length > 0 ? [root, ...beside] : [...beside, root];
  }
  return nearest ?? [];
}

/** The installed TypeScript that a folder sees. */
export function typeScriptFor(
  start: string,
  probe: Probe,
): { folder: string; version: string } | undefined {
  for (const ancestor of ancestorsOf(start)) {
    const folder = path.join(ancestor, "node_modules", "typescript");
    const version = probe.packageIn(folder)?.json.version;
    if (typeof version === "string") return { folder, version: version.replace(/-.*/, "") };
  }
  return undefined;
}

export const versionFor = (folder: string, probe: Probe): string =>
  typeScriptFor(folder, probe)?.version ?? NEWEST_VERSION;

function algorithmOf(options: CompilerOptions, version: string): Algorithm {
  const name = options.moduleResolution?.toLowerCase();
  if (name === "node16" || name === "nodenext") return "node16";
  if (name === "node" || name === "node10") return "node10";
  // TypeScript 6 dropped `classic`, and changed the default.
  if (name === "bundler" || parseInt(version) >= 6) return "bundler";
  return name === "classic" ? name : "node10";
}

/** Whether a file's `import` statements become `require` calls, or are taken to. */
function modeOf(
  importer: string,
  algorithm: Algorithm,
  options: CompilerOptions,
  probe: Probe,
): ImportMode {
  const letter = /\.([cm])[jt]s$/.exec(importer)?.[1];
  if (letter) return letter === "m" ? "import" : "require";
  const asksPackage = algorithm === "node16" || packageOf(importer) !== "";
  const type = asksPackage ? probe.packageAround(path.dirname(importer))?.json.type : undefined;
  if (type === "module") return "import";
  const isCommonJs = type === "commonjs" || options.module?.toLowerCase() === "commonjs";
  return algorithm === "node16" || isCommonJs ? "require" : "import";
}

/** `mode` is set where the import itself says which it is. */
export function settingsFor(
  config: TsConfig,
  version: string,
  importer: string,
  mode: ImportMode | undefined,
  probe: Probe,
): Settings {
  const { options } = config;
  const algorithm = algorithmOf(options, version);
  const readsExports =
    algorithm === "node16" ||
    (algorithm === "bundler" && options.resolvePackageJsonExports !== false);
  const conditions = readsExports
    ? [
        mode ?? modeOf(importer, algorithm, options, probe),
        "types",
        ...(algorithm === "node16" ? ["node"] : []),
        ...(options.customConditions ?? []),
      ]
    : undefined;
  const needsExtensions = algorithm === "node16" && conditions![0] === "import";
  return { algorithm, conditions, config, version, needsExtensions };
}

/** Code that tsc cannot resolve, or that has no config, may still build. These are tried for it, in turn. */
export function lenientSettings(
  config: TsConfig | undefined,
  version: string,
  mode: ImportMode | undefined,
): Settings[] {
  const custom = config?.options.customConditions ?? [];
  const modes = mode === "require" ? ["require", "import"] : ["import", "require"];
  return [...modes.map((each) => [each, "types", "node", ...custom]), undefined].map(
    (conditions) => ({ algorithm: "bundler", conditions, config, version, isLenient: true }),
  );
}
