import fs from "node:fs";
import path from "node:path";
import type { Diagnostic } from "../expand/diagnostics/report.ts";
import type { ProjectOptions } from "../project/options.ts";
import { remember } from "../syntax/lazy.ts";
import { type Cache, generate } from "./generate.ts";
import { findProjects } from "./projects.ts";
import { readSource, writeAtomically } from "../node/text.ts";
import { ENV_FILE } from "../model/modules/files.ts";

export interface TypesResult {
  /** One for each folder with a tsconfig. With `check`, `changed` says that the file is stale. */
  outputs: { file: string; changed: boolean }[];
  /** The errors and warnings of the source files. */
  diagnostics: Diagnostic[];
  /** Warnings about the project's set-up. */
  warnings: string[];
  /** The folders in which a change may change the result. */
  folders: string[];
  /** The files that it was made from. */
  inputs: string[];
}

export const emptyResult = (): TypesResult => ({
  outputs: [],
  diagnostics: [],
  warnings: [],
  folders: [],
  inputs: [],
});

export const currentText = (file: string): string =>
  fs.existsSync(file) ? readSource(file).text : "";

/** Whether it differs. Git may have checked the file out with other line ends, which is no change. */
export function update(file: string, text: string, isDryRun = false): boolean {
  const changed = currentText(file).replace(/\r\n/g, "\n") !== text;
  if (changed && !isDryRun) writeAtomically(file, text);
  return changed;
}

const caches = new Map<string, { files: string; cache: Cache }>();

/**
 * Brings derive-env.d.ts up to date. `root` is a tsconfig file, or a folder in or under the one that
 * has it. Errors in source files come back as diagnostics; a broken set-up is thrown.
 */
export async function writeTypes(
  root: string,
  { check = false, ...options }: ProjectOptions & { check?: boolean } = {},
  projects = findProjects(path.resolve(root)),
): Promise<TypesResult> {
  const result = emptyResult();
  for (const project of projects) {
    const output = path.join(project.folder, ENV_FILE);
    const files = project.files.join("\0");
    // A file that comes or goes may change what any import resolves to.
    if (caches.get(output)?.files !== files) caches.delete(output);
    const { cache } = remember(caches, output, () => ({ files, cache: new Map() }));
    const previous = currentText(output);
    const made = await generate({ project, options, output, previous, cache });
    result.outputs.push({ file: output, changed: update(output, made.text, check) });
    result.diagnostics.push(...made.diagnostics);
    for (const config of project.blindTo(made.covered)) {
      result.warnings.push(
        `${path.basename(config)} does not include ${ENV_FILE}, so TypeScript will not see it; add "${ENV_FILE}" to its \`include\``,
      );
    }
    const inputs = made.inputs.filter(
      (file) => !file.includes(`${path.sep}node_modules${path.sep}`),
    );
    result.inputs = [...result.inputs, ...inputs];
    result.folders.push(
      ...new Set([...project.folders, ...inputs.map((file) => path.dirname(file))]),
    );
  }
  return result;
}
