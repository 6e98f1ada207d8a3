// The text of one project's derive-env.d.ts.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import type { Setting } from "../expand/registry.ts";
import { type Diagnostic, toDiagnostics } from "../expand/diagnostics/report.ts";
import { relativeSpecifier } from "../model/modules/files.ts";
import { nodeHost } from "../node/host.ts";
import { compile, derivesIn, faultIn, settingFor } from "../project/compile.ts";
import type { ProjectOptions } from "../project/options.ts";
import { mayDerive } from "../syntax/detect.ts";
import { entriesIn, indexLines } from "./companion-index.ts";
import { type Locate, specifierOf } from "./names.ts";
import { isBuiltIn, prerequisitesOf } from "./reach.ts";
import { block } from "./render.ts";
import { globalInterface, type Section, sectionLines, sectionOf } from "./section.ts";
import { withBridges } from "./subclasses.ts";
import type { TypeScriptProject } from "./projects.ts";
import { readSource, type SavedFile } from "../node/text.ts";
import { folderWith } from "../node/find-files.ts";

const HEADER = `// Written by \`derive-macro types\`, which will replace any edits. Commit it.
/* eslint-disable */`;

interface FileTypes {
  /** Absent when the file has errors. */
  section: Section | undefined;
  diagnostics: Diagnostic[];
  /** The files that it was made from, itself included, each with the text that it had. */
  inputs: Map<string, string | undefined>;
  options: string;
}

/** What a process keeps between runs, so that only what has changed is expanded again. */
export type Cache = Map<string, FileTypes>;

export interface Job {
  project: TypeScriptProject;
  options: ProjectOptions;
  output: string;
  /** What the output holds now. A file with errors keeps its part of it. */
  previous: string;
  cache: Cache;
  /** For emitted declarations, which are elsewhere than the sources, and may be fewer. */
  emitted?: { locate: Locate; has(file: string): boolean };
}

export interface Generated {
  text: string;
  diagnostics: Diagnostic[];
  /** The source files that have a part in the text. */
  covered: string[];
  /** Every file that the text was made from. */
  inputs: string[];
}

/** The part of the output under each `// file` heading. */
export function partsOf(text: string): Map<string, string> {
  const parts = text
    .replace(/\r\n/g, "\n")
    .trimEnd()
    .split(/\n\n(?=\/\/ )/)
    .slice(1);
  return new Map(parts.map((part) => [part.split("\n", 1)[0]!, part]));
}

function packageName(folder: string): string {
  try {
    const manifest = path.join(folderWith(folder, "package.json")!, "package.json");
    return (JSON.parse(readSource(manifest).text) as { name?: string }).name ?? "";
  } catch {
    // The name only keeps two packages' entries apart.
    return "";
  }
}

function readIfThere(file: string): SavedFile | undefined {
  try {
    return readSource(file);
  } catch (error) {
    // An editor may have moved it away, in the middle of saving.
    if (fs.existsSync(file)) throw error;
    return undefined;
  }
}

const optionsKey = ({ options, envName, cwd }: Setting): string =>
  JSON.stringify([options, envName, cwd], (_, value: unknown) =>
    typeof value === "function" ? String(value) : value,
  );

export async function generate(job: Job): Promise<Generated> {
  const { project, emitted } = job;
  const host = nodeHost();
  const options = { ...job.options, envName: job.options.envName ?? "development" };
  const sources = new Map<SavedFile, Setting>();
  for (const file of project.files.filter((each) => emitted?.has(each) ?? true)) {
    const source = readIfThere(file);
    if (source && mayDerive(source.text))
      sources.set(source, await settingFor(file, options, project.folder, host));
  }
  return generateFrom(sources, host, job);
}

/** For a caller that has the files' texts and options, and cannot wait. */
export function generateFrom(
  sources: Map<SavedFile, Setting>,
  host: Setting["host"],
  job: Omit<Job, "options" | "project"> & { project: { folder: string } },
): Generated {
  const { project, output, cache, emitted } = job;
  const owner = packageName(project.folder);
  const nameOf = (file: string): string =>
    relativeSpecifier(path.join(project.folder, "_"), file).replace(/^\.\//, "");
  const texts = new Map<string, string | undefined>();
  const textOf = (file: string): string | undefined => {
    if (!texts.has(file)) texts.set(file, host.read(file));
    return texts.get(file);
  };

  const typesOf = (source: SavedFile, setting: Setting): FileTypes => {
    const { expanded, diagnostics, dependencies } = compile(source, setting);
    const name = nameOf(source.path);
    const inputs = new Map([source.path, ...dependencies].map((file) => [file, textOf(file)]));
    const failed = { section: undefined, diagnostics, inputs, options: optionsKey(setting) };
    if (!expanded) return failed;
    try {
      const { section, problems } = sectionOf(expanded, {
        files: host,
        locate: emitted?.locate ?? ((file) => specifierOf(output, file)),
        ownSpecifier: specifierOf(output, output),
        label: owner ? `${owner}/${name}` : name,
        suffix: createHash("sha256").update(name).digest("hex").slice(0, 8),
        registersCompanions: !emitted,
      });
      const warnings = toDiagnostics(problems, source.path);
      return { ...failed, section, diagnostics: [...diagnostics, ...warnings] };
    } catch (error) {
      return { ...failed, diagnostics: faultIn(source, error) };
    }
  };

  const files = new Map<string, FileTypes>();
  const named = new Map<string, string[]>();
  const settings = new Set<string>();
  for (const [source, setting] of sources) {
    const file = source.path;
    texts.set(file, source.text);
    const key = optionsKey(setting);
    if (!settings.has(key)) {
      const derives = derivesIn(setting);
      for (const [name, derive] of derives) named.set(name, prerequisitesOf(derive, derives));
    }
    settings.add(key);
    const kept = cache.get(file);
    const isCurrent =
      kept?.section &&
      kept.options === key &&
      [...kept.inputs].every(([input, text]) => textOf(input) === text);
    files.set(file, isCurrent ? kept : typesOf(source, setting));
  }
  cache.clear();
  for (const [file, types] of files) cache.set(file, types);

  const all = [...files.values()];
  const byPlace = new Map(
    all.flatMap(({ section }) => section?.augmentations ?? []).map((each) => [each.place, each]),
  );
  const previous = partsOf(job.previous);
  const parts = new Map<string, string>();
  for (const [file, { section }] of files) {
    const heading = `// ${JSON.stringify(nameOf(file)).slice(1, -1)}`;
    const augmentations = section?.augmentations.map((each) => withBridges(each, byPlace)) ?? [];
    const lines = section ? sectionLines({ ...section, augmentations }) : [];
    const part =
      lines.length > 0 ? [heading, ...lines].join("\n") : !section && previous.get(heading);
    if (part) parts.set(file, part);
  }
  const custom = emitted ? [] : [...named.keys()].filter((name) => !isBuiltIn(name)).sort();
  const names = globalInterface(
    "Names",
    custom.map((name) => {
      const brought = named.get(name)!.map((each) => JSON.stringify(each));
      return `${JSON.stringify(name)}: ${brought.join(" | ") || "true"};`;
    }),
  );
  const needsDisposable = [...parts.values()].some((part) => part.includes("[Symbol.dispose]"));
  const library = needsDisposable ? ['/// <reference lib="esnext.disposable" />'] : [];
  const entries = [...parts].flatMap(
    ([file, part]) => files.get(file)!.section?.companions ?? entriesIn(part),
  );
  const index = globalInterface(
    "Index",
    block(`${JSON.stringify(owner)}:`, indexLines(entries), ";"),
  );
  const head = [HEADER, ...library, "export {};", ...names, ...index].join("\n");
  return {
    text: `${[head, ...parts.values()].join("\n\n")}\n`,
    diagnostics: all.flatMap(({ diagnostics }) => diagnostics),
    covered: [...parts.keys()],
    inputs: all.flatMap(({ inputs }) => [...inputs.keys()]),
  };
}
