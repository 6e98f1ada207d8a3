// Expands the script blocks of a Vue or Svelte file, which the framework's own parser finds.
import path from "node:path";
import type { GeneratorResult } from "@babel/generator";
import * as t from "@babel/types";
import { addSegment, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import { CompileError, type Diagnostic } from "../expand/diagnostics/report.ts";
import { expandModule, type Result } from "../expand/index.ts";
import type { Options } from "../expand/options.ts";
import type { Setting } from "../expand/registry.ts";
import { parseSource } from "../expand/source.ts";
import { createModule } from "../model/modules/module.ts";
import { nodeHost } from "../node/host.ts";
import { load, resolveFrom } from "../node/packages.ts";
import { SetupError } from "../project/errors.ts";
import { positionOf, type SourceFile } from "../syntax/source.ts";
import { hideFromSourceMap } from "./coverage.ts";
import { type Build, type Outcome, outcomeOf, type Output, printOnSameLines } from "./text.ts";

export interface Script {
  start: number;
  end: number;
  lang: string | undefined;
  /** It runs for each instance, and sees what the other block declares. */
  isInstance: boolean;
}

type Printed = GeneratorResult & { decodedMap: { mappings: number[][][] } };

interface VueBlock {
  lang?: string;
  loc: Record<"start" | "end", { offset: number }>;
}
interface VueCompiler {
  parse(
    text: string,
    options: object,
  ): { descriptor: Record<"script" | "scriptSetup", VueBlock | null> };
}
interface SvelteCompiler {
  preprocess(
    text: string,
    steps: { script(block: { content: string; attributes: Record<string, string | true> }): void },
  ): Promise<unknown>;
}

function compilerFor<T>({ path: file }: SourceFile, name: string): T {
  const found = resolveFrom(path.dirname(file), name);
  if (!found)
    throw new SetupError(`derive.macro needs ${name} to read ${file}, and cannot find it`);
  return load(found) as T;
}

function vueScripts(source: SourceFile): Script[] {
  const vue = compilerFor<VueCompiler>(source, "vue/compiler-sfc");
  const { script, scriptSetup } = vue.parse(source.text, { sourceMap: false }).descriptor;
  return [script, scriptSetup].flatMap((block) => {
    if (!block) return [];
    const { lang, loc } = block;
    return {
      start: loc.start.offset,
      end: loc.end.offset,
      lang,
      isInstance: block === scriptSetup,
    };
  });
}

/** By `preprocess`, since `parse` refuses decorators in JavaScript, and styles that are not CSS yet. */
async function svelteScripts(source: SourceFile): Promise<Script[]> {
  const scripts: Script[] = [];
  let from = 0;
  await compilerFor<SvelteCompiler>(source, "svelte/compiler").preprocess(source.text, {
    script({ content, attributes: { lang, module, context, type, src } }) {
      const start = source.text.indexOf(`>${content}</script`, from) + 1;
      if (start === 0) return;
      from = start + content.length;
      // Such as the data and the outside scripts that `<svelte:head>` may hold.
      if (src || (type && !/^(module|text\/(java|type)script)$/.test(String(type)))) return;
      const isInstance = !module && context !== "module";
      scripts.push({ start, end: from, lang: lang === true ? undefined : lang, isInstance });
    },
  });
  return scripts;
}

export const findScripts = async (source: SourceFile): Promise<Script[]> =>
  source.path.endsWith(".vue") ? vueScripts(source) : svelteScripts(source);

/** Expands the blocks as one module, since they share names, and gives each one's statements. */
function expandScripts(
  source: SourceFile,
  scripts: Script[],
  setting: Setting,
): Result & { programs: Map<Script, t.Program> } {
  const ordered = scripts.toSorted((a, b) => Number(a.isInstance) - Number(b.isInstance));
  const files = ordered.map(({ start, end, lang = "js" }) => {
    // Blanks keep each offset as it is in the whole file.
    const text = source.text.slice(0, start).replace(/./g, " ") + source.text.slice(start, end);
    return parseSource({ ...source, text }, setting.cwd, `_.${lang.replace("typescript", "ts")}`);
  });
  const ends = files.map(() => t.emptyStatement());
  const body = files.flatMap(({ program }, index) => [...program.body, ends[index]!]);
  // With an export in it, the code is not taken for CommonJS.
  const program = t.program([...body, t.exportNamedDeclaration()], [], "module");
  const comments = files.flatMap((file) => file.comments ?? []);
  const isTypeScript = scripts.some(({ lang }) => /^(tsx?|typescript)$/.test(lang ?? ""));
  const module = createModule(source, { ...t.file(program), comments }, isTypeScript);
  const result = expandModule(module, setting);
  const programs = ordered.map((script, index): [Script, t.Program] => {
    const [from, to] = [program.body.indexOf(ends[index - 1]!), program.body.indexOf(ends[index]!)];
    return [script, { ...files[index]!.program, body: program.body.slice(from + 1, to) }];
  });
  return { ...result, programs: new Map(programs) };
}

/** A component's errors and warnings. */
export function checkScripts(
  source: SourceFile,
  scripts: Script[],
  setting: Setting,
): Diagnostic[] {
  try {
    return expandScripts(source, scripts, setting).warnings;
  } catch (error) {
    if (error instanceof CompileError) return error.diagnostics;
    throw error;
  }
}

/**
 * The file with each block printed in its place. Its lines are kept, since the frameworks' plugins
 * take this text for the source, in their errors and in their maps.
 */
function print(source: SourceFile, programs: Map<Script, t.Program>): Output {
  const map = new GenMapping();
  setSourceContent(map, source.path, source.text);
  const lines = [""];
  /** Each segment has a column of `text`, and may have a line and a column of the source. */
  const add = (text: string, isNewLine: boolean, segments: (number | undefined)[][]): void => {
    if (isNewLine) lines.push("");
    const [line, shift] = [lines.length - 1, lines.at(-1)!.length];
    for (const [column, fromLine, fromColumn] of segments) {
      if (fromLine === undefined) addSegment(map, line, shift + column!);
      else addSegment(map, line, shift + column!, source.path, fromLine, fromColumn!);
    }
    lines[line] += text;
  };
  const copy = (from: number, to: number): void => {
    const { line, column } = positionOf(source, from);
    for (const [row, text] of source.text.slice(from, to).split("\n").entries()) {
      const starts = Array.from(text.matchAll(/\w+|\S/g), ({ index }) => index);
      add(
        text,
        row > 0,
        starts.map((at) => [at, line - 1 + row, row > 0 ? at : at + column]),
      );
    }
  };
  let at = 0;
  for (const [{ start, end }, program] of [...programs].sort(([a], [b]) => a.start - b.start)) {
    copy(at, start);
    const { code, decodedMap } = printOnSameLines(program, source) as Printed;
    // A user's text in a literal must not end the block.
    const rows = code.replace(/<(?=\/script)/gi, "<\\").split("\n");
    const [first, last] = [start, end].map((each) => positionOf(source, each).line - 1) as [
      number,
      number,
    ];
    const from = Math.min(
      first,
      Math.max(
        0,
        rows.findIndex((text) => text.trim()),
      ),
    );
    for (let row = from; row < Math.max(rows.length, from + last - first + 1); row++) {
      const segments = (decodedMap.mappings[row] ?? []).map((each) => [each[0], each[2], each[3]]);
      add(rows[row] ?? "", row > from, segments);
    }
    at = end;
  }
  copy(at, source.text.length);
  return { code: lines.join("\n"), map: toEncodedMap(map) as unknown as Output["map"] };
}

export async function expandComponent(
  source: SourceFile,
  options: Options,
  build: Build,
): Promise<Outcome> {
  const { cwd, envName } = build;
  const scripts = await findScripts(source);
  return outcomeOf(cwd, () => {
    const setting = { options, host: nodeHost(), cwd, envName };
    const { programs, ...result } = expandScripts(source, scripts, setting);
    if (build.measuresCoverage) programs.forEach((program) => hideFromSourceMap(program));
    return { ...result, output: print(source, programs) };
  });
}
