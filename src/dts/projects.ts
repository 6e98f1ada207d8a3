// Which files a TypeScript project has, and so where its derive-env.d.ts goes.
import path from "node:path";
import { isSourcePath, statOf } from "../node/find-files.ts";
import { nearestConfig, type TsConfig, withReferences } from "../node/tsconfig.ts";
import { messageOf, SetupError } from "../project/errors.ts";
import { ENV_FILE } from "../model/modules/files.ts";

/** The configs of one folder, which share a derive-env.d.ts. */
export interface TypeScriptProject {
  folder: string;
  configs: TsConfig[];
  files: string[];
  /** Where a new file of the project could appear. */
  folders: string[];
  /** The configs that have some of `files`, and leave derive-env.d.ts out. */
  blindTo(files: string[]): string[];
}

/** `root` is a tsconfig file, or a folder in or under the one that has it. */
export function findConfig(root: string): string {
  const stats = statOf(root);
  if (!stats) throw new SetupError(`\`${root}\` does not exist`);
  const file = stats.isFile() ? root : nearestConfig(root);
  if (!file)
    throw new SetupError(
      `there is no tsconfig.json in ${root} or above it; make one with \`tsc --init\`, or name one with \`--project\``,
    );
  return file;
}

export function projectIn(folder: string, configs: TsConfig[]): TypeScriptProject {
  const lists = configs.map((config) => config.list());
  const output = path.join(folder, ENV_FILE);
  return {
    folder,
    configs,
    files: [...new Set(lists.flatMap(({ files }) => files))].filter(isSourcePath).sort(),
    folders: [folder, ...lists.flatMap(({ folders }) => folders)],
    blindTo: (used) =>
      configs
        .filter(({ includes }) => !includes(output) && used.some(includes))
        .map((config) => config.path),
  };
}

export function findProjects(root: string): TypeScriptProject[] {
  const configs = withReferences(findConfig(root));
  const broken = configs.find(({ error }) => error);
  if (broken) throw new SetupError(`${broken.path} cannot be read: ${messageOf(broken.error)}`);
  const folderOf = (config: TsConfig): string => path.dirname(config.path);
  const projects = [...new Set(configs.map(folderOf))].map((folder) =>
    projectIn(
      folder,
      configs.filter((config) => folderOf(config) === folder),
    ),
  );
  // A config that only lists other folders' needs no file of its own.
  return projects.filter(({ files }) => files.length > 0 || projects.length === 1);
}
