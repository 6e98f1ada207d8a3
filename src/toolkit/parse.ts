// Parses a `quote` template, with a placeholder name in the place of each splice.
import { parse, type ParseError } from "@babel/parser";
import * as t from "@babel/types";
import { QuoteError } from "./splice.ts";

export type TemplateKind = "expression" | "statements" | "members" | "type";

export const HOLES = /\$\$(\d+)\$\$/g;

/** The index of the splice that a node stands for. */
export function holeIn(node: t.Node | null | undefined): number | undefined {
  const match = node?.type === "Identifier" && /^\$\$(\d+)\$\$$/.exec(node.name);
  return match ? Number(match[1]) : undefined;
}

/** The splice that stands alone as a statement or a member, and so for any number of them. */
export function listHoleIn(node: t.Node): number | undefined {
  if (node.type === "ExpressionStatement") return holeIn(node.expression);
  if (node.type !== "ClassProperty" && node.type !== "TSPropertySignature") return undefined;
  const { value, static: isStatic } = node as t.ClassProperty;
  return value || isStatic || node.typeAnnotation || node.computed ? undefined : holeIn(node.key);
}

const joined = (texts: readonly string[]): string =>
  texts.map((text, index) => (index === 0 ? text : `$$${index - 1}$$${text}`)).join("");

function spotOf(strings: TemplateStringsArray, line: number): QuoteError["spot"] {
  const parts = (joined(strings.raw).split("\n")[line] ?? "").split(/\$\$\d+\$\$/);
  return { line, text: parts.sort((a, b) => b.length - a.length)[0]!.trim() };
}

const lineAt = (text: string, offset: number): number =>
  text.slice(0, offset).split("\n").length - 1;

export const spotOfHole = (strings: TemplateStringsArray, hole: number): QuoteError["spot"] => ({
  line: lineAt(strings.raw.slice(0, hole + 1).join(""), Infinity),
  text: `${strings.raw[hole]!.split("\n").at(-1)!.trimStart()}\${`,
});

/** JavaScript would turn `/\d/` into `/d/` before the template is seen. */
function checkEscapes(kind: TemplateKind, strings: TemplateStringsArray): void {
  const raw = joined(strings.raw);
  for (const { 0: escape, index } of raw.matchAll(/\\[^]/g)) {
    if (/[\\`${\nntux]$/.test(escape) && !strings.includes(undefined as never)) continue;
    throw Object.assign(
      new QuoteError(`\`quote.${kind}\` would lose the backslash of \`${escape}\`; double it`),
      { spot: spotOf(strings, lineAt(raw, index)) },
    );
  }
}

const WRAPPERS: Record<TemplateKind, [string, string]> = {
  expression: ["async function* f() { (", "\n); }"],
  statements: ["async function* f() { ;", "\n}"],
  members: ["class C extends B { ", "\n}"],
  type: ["type T = ", "\n"],
};

/** A fragment may belong to a loop or a class that another template has. */
const TOLERATED = new Set([
  "IllegalBreakContinue",
  "InvalidPrivateFieldResolution",
  "UnexpectedSuper",
  "DeclareClassFieldHasInitializer",
]);

function parseWrapped(kind: TemplateKind, source: string): t.Node[] {
  const { errors, program } = parse(source, {
    sourceType: "module",
    plugins: ["typescript"],
    errorRecovery: true,
  });
  const error = errors?.find(({ reasonCode }) => !TOLERATED.has(reasonCode));
  if (error) throw error;
  const wrapper = program.body[0] as
    t.FunctionDeclaration | t.ClassDeclaration | t.TSTypeAliasDeclaration;
  const nodes =
    wrapper.type === "TSTypeAliasDeclaration" ? [wrapper.typeAnnotation] : wrapper.body.body;
  const extra = program.body[1] ?? (kind === "expression" ? nodes[1] : undefined);
  if (extra)
    throw Object.assign(new SyntaxError("Unexpected code after the end"), {
      loc: extra.loc!.start,
    });
  if (kind === "expression") return [(nodes[0] as t.ExpressionStatement).expression];
  return kind === "statements" ? nodes.slice(1) : nodes;
}

/** A spliced statement or member needs no semicolon, so one is put in where the parser misses it. */
function parseLeniently(kind: TemplateKind, source: string): t.Node[] {
  try {
    return parseWrapped(kind, source);
  } catch (error) {
    const index = (error as Partial<ParseError>).loc?.index ?? 0;
    const hole = /\$\$(\d+)\$\$\s*$/.exec(source.slice(0, index));
    if (!hole || source[index] === ";") throw error;
    const nodes = parseLeniently(kind, `${source.slice(0, index)};${source.slice(index)}`);
    let standsAlone = false;
    for (const root of nodes)
      t.traverseFast(root, (node) => void (standsAlone ||= listHoleIn(node) === Number(hole[1])));
    if (standsAlone) return nodes;
    throw error;
  }
}

export function parseTemplate(kind: TemplateKind, strings: TemplateStringsArray): t.Node[] {
  if (!Array.isArray(strings?.raw))
    throw new QuoteError(
      `\`quote.${kind}\` is a template tag, and makes no code out of a string; write quote.${kind}\`…\``,
    );
  checkEscapes(kind, strings);
  const [before, after] = WRAPPERS[kind];
  const source = joined(strings);
  try {
    return parseLeniently(kind, before + source + after);
  } catch (error) {
    const { message, loc } = error as ParseError & Error;
    const lines = source.trimEnd().split("\n");
    const line = Math.min(loc?.line ?? 1, lines.length) - 1;
    const shown = lines[line]!.replace(HOLES, "${…}").trim();
    const reason = message.replace(/\.? \(\d+:\d+\)$/, "");
    throw Object.assign(new QuoteError(`\`quote.${kind}\` cannot parse \`${shown}\`: ${reason}`), {
      spot: spotOf(strings, line),
    });
  }
}
