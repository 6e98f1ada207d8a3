// tsc does not copy derive-env.d.ts into a library's output, so the library gets one of its own.
import fs from "node:fs";
import path from "node:path";
import { SetupError } from "../project/errors.ts";
import type { ProjectOptions } from "../project/options.ts";
import { generate } from "./generate.ts";
import { specifierOf } from "./names.ts";
import { findProjects, type TypeScriptProject } from "./projects.ts";
import { currentText, emptyResult, type TypesResult, update } from "./write.ts";
import { ENV_FILE } from "../model/modules/files.ts";

/** Where tsc put each source's declarations. */
function emittedFiles(project: TypeScriptProject): { folder: string; of(file: string): string } {
  const { files, configs } = project;
  const options = configs
    .map((config) => config.options)
    .find(({ declarationDir, outDir }) => declarationDir ?? outDir);
  const name = path.basename(configs[0]!.path);
  if (!options)
    throw new SetupError(`\`--emit\` needs \`outDir\` or \`declarationDir\` in ${name}`);
  const folder = path.resolve(project.folder, (options.declarationDir ?? options.outDir)!);
  const under = (root: string) => (file: string) =>
    path.join(folder, path.relative(root, file)).replace(/(?:\.d)?\.([cm]?)[jt]sx?$/, ".d.$1ts");
  // With no `rootDir`, TypeScript 5 takes the folder that the sources share, and later ones the config's.
  const roots = [path.resolve(project.folder, options.rootDir ?? ".")];
  for (let root = files[0] ?? ""; !options.rootDir && root !== path.dirname(root);)
    roots.push((root = path.dirname(root)));
  const fits = (root: string): boolean =>
    files.every((file) => !path.relative(root, file).startsWith("..")) &&
    files.some((file) => fs.existsSync(under(root)(file)));
  const root = roots.find(fits);
  if (root === undefined)
    throw new SetupError(
      `${folder} has no declarations; run tsc with \`declaration\` on, and then \`derive-macro types --emit\``,
    );
  return { folder, of: under(root) };
}

/** At the end, so that the declaration map stays true; but its comment must remain the last line. */
function withImport(text: string, specifier: string): string {
  const line = `import ${JSON.stringify(specifier)};\n`;
  if (text.includes(line)) return text;
  const end = /^\/\/# sourceMappingURL=.*\s*$(?![^])/m.exec(text)?.index ?? text.length;
  return `${text.slice(0, end).replace(/(?<=[^\n])$/, "\n")}${line}${text.slice(end)}`;
}

/** Adds the derived members to the declarations that tsc has emitted. */
export async function emitTypes(
  root: string,
  options: ProjectOptions = {},
  projects = findProjects(path.resolve(root)),
): Promise<TypesResult> {
  const result = emptyResult();
  for (const project of projects) {
    const { folder, of } = emittedFiles(project);
    const output = path.join(folder, ENV_FILE);
    const has = (file: string): boolean => fs.existsSync(of(file));
    const locate = (file: string): string => specifierOf(output, has(file) ? of(file) : file);
    const emitted = { has, locate };
    const made = await generate({
      project,
      options,
      output,
      previous: "",
      cache: new Map(),
      emitted,
    });
    result.outputs.push({ file: output, changed: update(output, made.text) });
    result.diagnostics.push(...made.diagnostics);
    for (const file of made.covered.map(of))
      update(file, withImport(currentText(file).replace(/\r\n/g, "\n"), specifierOf(file, output)));
  }
  return result;
}
