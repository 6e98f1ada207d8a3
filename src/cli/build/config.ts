// A tsconfig with changes: the options of the command line, and derive-env.d.ts if it was left out.
import fs from "node:fs";
import path from "node:path";
import { parseTsconfig } from "get-tsconfig";
import { ENV_FILE } from "../../model/modules/files.ts";
import {
  type CompilerOptions,
  readConfig,
  type TsConfig,
  withReferences,
} from "../../node/tsconfig.ts";
import type { Arguments } from "../arguments.ts";

export const PATH_OPTIONS = [
  "outDir",
  "outFile",
  "rootDir",
  "baseUrl",
  "declarationDir",
  "tsBuildInfoFile",
] as const;
const LIST_OPTIONS = /^(lib|types|typeRoots|rootDirs|customConditions|moduleSuffixes)$/;
/** They say how tsc runs, and have no place in a config. */
const RUN_OPTIONS = /^(force|verbose|pretty|locale|preserveWatchOutput)$/;

export function compilerOptionsOf(flags: Arguments["tscFlags"], cwd: string): CompilerOptions {
  const read = (name: string, value = "true"): unknown => {
    if (/^(true|false|null|\d+)$/.test(value)) return JSON.parse(value);
    if (LIST_OPTIONS.test(name)) return value.split(",");
    return PATH_OPTIONS.some((each) => each === name) ? path.resolve(cwd, value) : value;
  };
  const entries = [...flags].filter(([name]) => !RUN_OPTIONS.test(name));
  return Object.fromEntries(entries.map(([name, value]) => [name, read(name, value)]));
}

/** Where tsc keeps the state of an incremental build. */
export function buildInfoOf({ path: file, options }: TsConfig): string | undefined {
  const { tsBuildInfoFile, incremental, composite, outDir, rootDir } = options;
  const folder = path.dirname(file);
  if (tsBuildInfoFile) return path.resolve(folder, tsBuildInfoFile);
  if (!incremental && !composite) return undefined;
  const stem = file.replace(/\.json$/, "");
  const name =
    outDir && rootDir ? path.relative(path.resolve(folder, rootDir), stem) : path.basename(stem);
  return `${path.resolve(folder, outDir ?? ".", name)}.tsbuildinfo`;
}

/** The text of a config that lies beside `config`, with other options and with `added` files. */
export function extending(config: TsConfig, compilerOptions: object, added: string[]): string {
  const folder = path.dirname(config.path);
  const { files, include } = parseTsconfig(config.path);
  const references = config.references.map((each) => ({
    path: path.relative(folder, each),
  }));
  return JSON.stringify({
    extends: `./${path.basename(config.path)}`,
    compilerOptions,
    ...(added.length > 0 && {
      files: [...(files ?? []), ...added.map((file) => path.relative(folder, file))],
      // `files` would switch off the `include` that a config has when it names neither.
      ...(!files && !include && { include: ["**/*"] }),
    }),
    ...(references.length > 0 && { references }),
  });
}

/**
 * The project's derive-env.d.ts, and those that the projects it refers to have emitted. TypeScript 7
 * would miss the latter, as it resolves the imports of their declarations from their sources' folders.
 */
function declarationsFor(config: TsConfig): string[] {
  const emitted = withReferences(config.path)
    .slice(1)
    .flatMap(({ path: file, options }) => {
      const folder = options.declarationDir ?? options.outDir;
      return folder ? path.resolve(file, "..", folder, ENV_FILE) : [];
    });
  return [path.resolve(config.path, "..", ENV_FILE), ...emitted];
}

/** The place of an error in the file that `withChanges` writes, which would mean nothing to the user. */
export const IN_CHANGED_CONFIG = /^.*\.[\w.-]+\.\d+\.json\(\d+,\d+\): /gm;

/** Runs `use` with the config as it should be built. A changed one is a file for that long. */
export async function withChanges<T>(
  config: TsConfig,
  changes: CompilerOptions,
  use: (config: TsConfig) => Promise<T>,
): Promise<T> {
  const folder = path.dirname(config.path);
  const added = declarationsFor(config).filter(
    (each) => fs.existsSync(each) && !config.includes(each),
  );
  if (added.length === 0 && Object.keys(changes).length === 0) return use(config);
  const file = path.join(folder, `.${path.basename(config.path, ".json")}.${process.pid}.json`);
  const tsBuildInfoFile = buildInfoOf({ ...config, options: { ...config.options, ...changes } });
  const remove = (): void => fs.rmSync(file, { force: true });
  const stop = (signal: NodeJS.Signals): void => {
    remove();
    process.kill(process.pid, signal);
  };
  process.once("SIGINT", stop).once("SIGTERM", stop);
  try {
    fs.writeFileSync(file, extending(config, { ...changes, tsBuildInfoFile }, added));
    return await use(readConfig(file));
  } finally {
    process.off("SIGINT", stop).off("SIGTERM", stop);
    remove();
  }
}
