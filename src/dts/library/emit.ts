// Completes a library's built declarations: with the derived members, and with the manifest that
// lets its users' own derives see what the library's do.
import fs from "node:fs";
import path from "node:path";
import type { Setting } from "../../expand/registry.ts";
import type { Expanded } from "../../expand/source.ts";
import { ENV_FILE, relativeSpecifier } from "../../model/modules/files.ts";
import { MANIFEST_COMMENT, MANIFEST_FILE } from "../../model/modules/manifest.ts";
import { nodeHost } from "../../node/host.ts";
import { readSource } from "../../node/text.ts";
import { compile, settingFor } from "../../project/compile.ts";
import { SetupError } from "../../project/errors.ts";
import type { ProjectOptions } from "../../project/options.ts";
import { mayDerive } from "../../syntax/detect.ts";
import { generate } from "../generate.ts";
import { specifierOf } from "../names.ts";
import { findProjects, type TypeScriptProject } from "../projects.ts";
import { currentText, emptyResult, type TypesResult, update } from "../write.ts";
import { bundledMembers } from "./bundles.ts";
import { manifestFor } from "./manifest.ts";
import { type Built, matchDeclarations } from "./match.ts";
import { configuredOutput, type Output, packagedOutput, parseModule } from "./outputs.ts";
import { type Declared, declaredIn, Sources } from "./sources.ts";

const [START, END] = ["// Added by derive-macro.", "// End of what derive-macro added."];
const DISPOSABLE = '/// <reference lib="esnext.disposable" />\n';

/** A declaration file as the build wrote it. An export that an earlier run moved stays. */
function originalText(file: string): string {
  const text = currentText(file).replace(/\r\n/g, "\n");
  const [start, end] = [text.indexOf(START), text.indexOf(END)];
  if (start < 0 || end < 0) return text;
  const moved = /^export default .*\n/m.exec(text.slice(start, end))?.[0] ?? "";
  return text.slice(0, start) + moved + text.slice(end + END.length + 1);
}

/** At the end, so that the declaration map stays true; but its comment must remain the last line. */
function withLines(text: string, lines: string[]): string {
  if (lines.length === 0) return text;
  const end = /^\/\/# sourceMappingURL=.*\s*$(?![^])/m.exec(text)?.index ?? text.length;
  const added = [START, ...lines, END].join("\n");
  const head = added.includes("[Symbol.dispose]") && !text.includes(DISPOSABLE) ? DISPOSABLE : "";
  return `${head}${text.slice(0, end).replace(/(?<=[^\n])$/, "\n")}${added}\n${text.slice(end)}`;
}

/** tsc keeps this, and a bundler moves all exports to a list. */
const isExportedInPlace = ({ bindings }: Declared): boolean =>
  bindings[0]!.statement?.type === "ExportNamedDeclaration";

/** Where each source's declarations are, if they are laid out as tsc does it. */
function mirrorOf(
  { files, configs, folder: home }: TypeScriptProject,
  { folder }: Output,
  built: Built[],
): ((file: string) => string) | undefined {
  const rootDir = configs.map(({ options }) => options.rootDir).find(Boolean);
  const under = (root: string) => (file: string) =>
    path.join(folder, path.relative(root, file)).replace(/(?:\.d)?\.([cm]?)[jt]sx?$/, ".d.$1ts");
  // With no `rootDir`, TypeScript 5 takes the folder that the sources share, and later ones the config's.
  const roots = [path.resolve(home, rootDir ?? ".")];
  for (let root = files[0] ?? ""; !rootDir && root !== path.dirname(root);)
    roots.push((root = path.dirname(root)));
  const fits = (root: string): boolean =>
    files.every((file) => !path.relative(root, file).startsWith("..")) &&
    files.some((file) => fs.existsSync(under(root)(file))) &&
    built.every(({ module, origins }) =>
      declaredIn(module).every((own) => {
        const origin = origins.get(own.name);
        return (
          !origin ||
          (under(root)(origin.module.source.path) === module.source.path &&
            isExportedInPlace(own) === isExportedInPlace(origin))
        );
      }),
    );
  const root = roots.find(fits);
  return root === undefined ? undefined : under(root);
}

class Emitter {
  readonly #host = nodeHost();

  constructor(
    readonly project: TypeScriptProject,
    readonly options: ProjectOptions,
    readonly result: TypesResult,
  ) {}

  #settingOf(file: string): Promise<Setting> {
    const options = { ...this.options, envName: this.options.envName ?? "development" };
    return settingFor(file, options, this.project.folder, this.#host);
  }

  #write(file: string, text: string): void {
    this.result.outputs.push({ file, changed: update(file, text) });
  }

  /** Writes a derive-env.d.ts, and gives the import of it for each file that it adds to. */
  async #augment(folder: string, of: (file: string) => string): Promise<Map<string, string[]>> {
    const { project, options } = this;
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
    this.#write(output, made.text);
    this.result.diagnostics.push(...made.diagnostics);
    const importIn = (file: string): string =>
      `import ${JSON.stringify(specifierOf(file, output))};`;
    return new Map(made.covered.map(of).map((file) => [file, [importIn(file)]]));
  }

  async #expand(built: Built[]): Promise<Map<string, Expanded>> {
    const modules = built.flatMap(({ origins }) =>
      Array.from(origins.values(), ({ module }) => module),
    );
    const expansions = new Map<string, Expanded>();
    for (const { source } of new Set(modules)) {
      if (!mayDerive(source.text)) continue;
      const made = compile(readSource(source.path), await this.#settingOf(source.path));
      this.result.diagnostics.push(...made.diagnostics);
      if (made.expanded) expansions.set(source.path, made.expanded);
    }
    return expansions;
  }

  /** `isOptional` is for declarations that may be written by hand, and not be this project's output. */
  async complete(output: Output, isOptional: boolean): Promise<void> {
    const { folder, files } = output;
    const sources = new Sources(this.project, this.#host, (file) => files.includes(file));
    const built = files.map((file) =>
      matchDeclarations(parseModule(file, originalText(file)), sources),
    );
    if (isOptional && built.every(({ origins }) => origins.size === 0)) return;
    const mirror = mirrorOf(this.project, output, built);
    const imports = mirror && (await this.#augment(folder, mirror));
    const members = mirror ? undefined : bundledMembers(built, sources, await this.#expand(built));
    const manifest = await manifestFor(folder, built, sources, (file) => this.#settingOf(file));
    const manifestFile = path.join(folder, MANIFEST_FILE);
    this.#write(manifestFile, `${JSON.stringify(manifest)}\n`);
    for (const each of built) {
      const { path: file, text } = each.module.source;
      const own = members?.get(each) ?? { text, lines: imports?.get(file) ?? [] };
      const isListed = relativeSpecifier(manifestFile, file).slice(2) in manifest.declarations;
      const link = isListed ? [MANIFEST_COMMENT + relativeSpecifier(file, manifestFile)] : [];
      const completed = withLines(own.text, [...own.lines, ...link]);
      if (members && own.lines.length > 0) this.#write(file, completed);
      else update(file, completed);
    }
  }
}

/** The last step of a library's build. `options` must be those that its scripts were compiled with. */
export async function emitTypes(
  root: string,
  options: ProjectOptions = {},
  projects = findProjects(path.resolve(root)),
): Promise<TypesResult> {
  const result = emptyResult();
  const configured = projects.map(configuredOutput);
  const known = configured.flatMap((output) => output ?? []);
  for (const [index, project] of projects.entries()) {
    const packaged = packagedOutput(project.folder, known, nodeHost());
    if (packaged) known.push(packaged);
    const outputs = [configured[index], packaged].filter((each) => each?.files.length);
    if (outputs.length === 0) {
      throw new SetupError(
        configured[index]
          ? `${configured[index].folder} has no declarations; run tsc with \`declaration\` on, and then \`derive-macro types --emit\``
          : `\`--emit\` needs \`outDir\` or \`declarationDir\` in ${path.basename(project.configs[0]!.path)}, or a package.json whose \`types\` or \`exports\` lead to the built declarations`,
      );
    }
    for (const output of outputs)
      await new Emitter(project, options, result).complete(output!, output !== outputs[0]);
  }
  return result;
}
