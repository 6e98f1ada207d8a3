import fs from "node:fs";
import path from "node:path";
import { SetupError } from "../project/errors.ts";
import { didYouMean } from "../syntax/diagnostics.ts";
import { findFiles, isSourcePath, statOf } from "../node/find-files.ts";

/** A path from the command line, which must be a folder or a source file, or match `others`. */
export function existingPath(
  name: string,
  cwd: string,
  others?: RegExp,
): { path: string; isFolder: boolean } {
  const file = path.resolve(cwd, name);
  const stats = statOf(file);
  if (!stats) {
    const folder = path.dirname(file);
    const siblings = statOf(folder)?.isDirectory() ? fs.readdirSync(folder) : [];
    throw new SetupError(`\`${name}\` does not exist${didYouMean(path.basename(file), siblings)}`);
  }
  if (
    !stats.isDirectory() &&
    !isSourcePath(file) &&
    !others?.test(file) &&
    !/\.[cm]?ts$/.test(file)
  )
    throw new SetupError(`\`${name}\` is not a JavaScript or TypeScript file`);
  return { path: file, isFolder: stats.isDirectory() };
}

/** Beside a package.json these hold what a build wrote; deeper down they may be source. */
const isOutput = (folder: string): boolean =>
  /^(dist|build|out|coverage)$/.test(path.basename(folder)) &&
  fs.existsSync(path.join(folder, "../package.json"));

export const sourcesIn = (folder: string, isWanted = isSourcePath): string[] =>
  findFiles([folder], isWanted, isOutput).files;
