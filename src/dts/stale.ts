// Whether derive-env.d.ts is current for one file, found without reading the rest of the project.
import path from "node:path";
import type { Setting } from "../expand/registry.ts";
import { readIfThere, type SavedFile } from "../node/text.ts";
import { nearestConfig, withReferences } from "../node/tsconfig.ts";
import { ENV_FILE, relativeSpecifier } from "../model/modules/files.ts";
import { isSourcePath } from "../node/find-files.ts";
import { mayDerive } from "../syntax/detect.ts";
import { type Cache, generateFrom, partsOf } from "./generate.ts";

/** `false` for a project that has no derive-env.d.ts, since it may type its members in other ways. */
export function isStale(source: SavedFile, given: Setting): boolean {
  const root = nearestConfig(path.dirname(source.path));
  if (root === undefined) return false;
  const folder = path.dirname(root);
  const output = path.join(folder, ENV_FILE);
  const previous = readIfThere(output);
  const configs = previous === undefined ? [] : withReferences(root);
  const isCovered = (file: string): boolean =>
    isSourcePath(file) &&
    configs.some((each) => path.dirname(each.path) === folder && each.includes(file));
  if (!isCovered(source.path)) return false;

  const setting = { ...given, envName: "development" };
  const sources = new Map([[source, setting]]);
  const job = { project: { folder }, output, previous: previous!, cache: new Map() as Cache };
  const heading = `// ${JSON.stringify(relativeSpecifier(output, source.path).replace(/^\.\//, "")).slice(1, -1)}`;
  const differs = (text: string): boolean =>
    partsOf(text).get(heading) !== partsOf(previous!).get(heading);
  const alone = generateFrom(sources, setting.host, job);
  if (!differs(alone.text)) return false;
  // A subclass's part depends on those of its superclasses, which are among the files that it read.
  for (const file of new Set(alone.inputs)) {
    const text = file !== source.path && isCovered(file) && readIfThere(file);
    if (text && mayDerive(text)) sources.set({ path: file, text, garbledAt: undefined }, setting);
  }
  return sources.size === 1 || differs(generateFrom(sources, setting.host, job).text);
}
