// Compiles the text that ESLint holds, which may not be saved, and words the outcome as its reports.
import type { Rule } from "eslint";
import { isStale } from "../../dts/stale.ts";
import { type Diagnostic, displayPath } from "../../expand/diagnostics/report.ts";
import { checkOptions } from "../../expand/options.ts";
import { nodeHost } from "../../node/host.ts";
import { compile, isError } from "../../project/compile.ts";
import { messageOf } from "../../project/errors.ts";
import { optionsForSync } from "../../project/options.ts";
import { didYouMean } from "../../syntax/diagnostics.ts";
import { COMPONENT } from "../adapter.ts";
import { checkScripts, type Script } from "../components.ts";
import { currentEnvName } from "../options.ts";

type Context = Rule.RuleContext;
export type Findings = Record<"errors" | "warnings" | "staleTypes", () => Rule.ReportDescriptor[]>;

/** For what has no place of its own in the file: the first request, or else the import. */
function firstRequest({ sourceCode }: Context): {
  loc: Record<"start" | "end", { line: number; column: number }>;
} {
  const found =
    /@derive\b|\bderive(?=[(<])/.exec(sourceCode.text) ?? /derive/.exec(sourceCode.text)!;
  const [start, end] = [found.index, found.index + found[0].length];
  return {
    loc: { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) },
  };
}

/** Puts the name that a message offers in place of the word that it is about. */
function suggestions(
  { message }: Diagnostic,
  text: string,
  offset: number,
): Rule.SuggestionReportDescriptor[] {
  const [, about, offered] = /^(.*)did you mean `@?([^`]+)`\?/s.exec(message) ?? [];
  if (!offered) return [];
  const whole = /^(["'`]?)(.*)\1$/s.exec(text)!;
  const words = [
    ...Array.from(text.matchAll(/[\p{ID_Continue}$-]+/gu), (word) => ({
      name: word[0],
      at: word.index,
    })),
    { name: whole[2]!, at: whole[1]!.length },
  ].filter(({ name }) => didYouMean(name, [offered]));
  const word = words.find(({ name }) => about!.includes(`${name}\``)) ?? words[0];
  if (!word) return [];
  const range: [number, number] = [offset + word.at, offset + word.at + word.name.length];
  return [
    {
      desc: `Replace \`${word.name}\` with \`${offered}\``,
      fix: (fixer) => fixer.replaceTextRange(range, offered),
    },
  ];
}

function toReport(diagnostic: Diagnostic, context: Context): Rule.ReportDescriptor {
  const { file, line, column, endLine, endColumn, note, help } = diagnostic;
  const { sourceCode, filename, cwd } = context;
  const text = [diagnostic.message, note && `note: ${note}`, help && `help: ${help}`]
    .filter(Boolean)
    .join("\n");
  if (file !== filename)
    return {
      ...firstRequest(context),
      message: `${displayPath(file, cwd)}:${line}:${column}: ${text}`,
    };
  const loc = {
    start: { line, column: column - 1 },
    end: { line: endLine, column: endColumn - 1 },
  };
  const offsetOf = (place: typeof loc.start): number =>
    sourceCode.getIndexFromLoc({ line: Math.min(place.line, sourceCode.lines.length), column: 0 }) +
    place.column;
  const [start, end] = [offsetOf(loc.start), offsetOf(loc.end)];
  return {
    loc,
    message: text,
    suggest: suggestions(diagnostic, sourceCode.text.slice(start, end), start),
  };
}

interface Element {
  name?: string | { name: string };
  startTag: { range: [number, number] };
  endTag: { range: [number, number] } | null;
}

/** The script blocks of a component, as vue-eslint-parser or svelte-eslint-parser found them. */
function scriptsIn({ sourceCode }: Context): Script[] {
  const services = sourceCode.parserServices as { getDocumentFragment?(): { children: Element[] } };
  const elements =
    services.getDocumentFragment?.().children ?? (sourceCode.ast.body as unknown as Element[]);
  return elements.flatMap(({ name, startTag, endTag }) => {
    if ((typeof name === "object" ? name.name : name) !== "script" || !endTag) return [];
    const tag = sourceCode.text.slice(...startTag.range);
    const isInstance = services.getDocumentFragment
      ? /\ssetup\b/.test(tag)
      : !/\bmodule\b/.test(tag);
    return {
      start: startTag.range[1],
      end: endTag.range[0],
      lang: /\slang=["']?(\w+)/.exec(tag)?.[1],
      isInstance,
    };
  });
}

function find(context: Context): Findings {
  const { filename, cwd, settings, sourceCode } = context;
  const source = { path: filename, text: sourceCode.text, garbledAt: undefined };
  try {
    const given = settings["derive.macro"] as object | undefined;
    const configured = given
      ? { options: checkOptions(given), cwd }
      : optionsForSync(filename, cwd);
    const setting = { ...configured, host: nodeHost(), envName: currentEnvName() };
    const diagnostics = COMPONENT.test(filename)
      ? checkScripts(source, scriptsIn(context), setting)
      : compile(source, setting).diagnostics;
    const reports = (wantsErrors: boolean): Rule.ReportDescriptor[] =>
      diagnostics
        .filter((each) => isError(each) === wantsErrors)
        .map((each) => toReport(each, context));
    const message = "derive-env.d.ts is out of date for this file; run `derive-macro types`";
    return {
      errors: () => reports(true),
      warnings: () => reports(false),
      staleTypes: () =>
        !diagnostics.some(isError) && isStale(source, setting)
          ? [{ ...firstRequest(context), message }]
          : [],
    };
  } catch (error) {
    // A rule that throws would stop every other rule too.
    const errors = [{ ...firstRequest(context), message: messageOf(error) }];
    return { errors: () => errors, warnings: () => [], staleTypes: () => [] };
  }
}

const found = new WeakMap<object, Findings>();

/** The rules share one compilation of each text. */
export function findingsIn(context: Context): Findings {
  if (!found.has(context.sourceCode)) found.set(context.sourceCode, find(context));
  return found.get(context.sourceCode)!;
}
