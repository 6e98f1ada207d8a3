import { parseExpression } from "@babel/parser";
import type * as t from "@babel/types";
import { forEachChild } from "../../syntax/nodes.ts";
import { positionOf, type Span } from "../../syntax/source.ts";
import { type Module, parserPlugins } from "../modules/module.ts";

export interface DocTag {
  name: string;
  comment: t.Comment;
  /** The span of `@name`. */
  span: Span;
  /** What stands between the brackets or, with none, the text after the name. Stars are blanked. */
  text: string;
  textStart: number;
  bracketed: boolean;
  /** Where the tag ends in the file. */
  end: number;
  unclosed?: boolean;
}

export interface DocComment {
  text: string;
  tags: DocTag[];
}

const STRING = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\[^])*`/.source;
const BRACKETS = new RegExp(`${STRING}|\\\\.|[()]`, "g");
// Code in backticks is prose. In mid-line, so is an `@word` that runs on as a sentence.
const TAG = /```[^]*?```|`[^`\n]*`|(?<=^|\s)@([A-Za-z_$][\w$]*)(?![\w$/.-])/g;

function closingBracket(text: string, open: number): number {
  let depth = 0;
  BRACKETS.lastIndex = open;
  for (let match; (match = BRACKETS.exec(text));) {
    if (match[0] === "(") depth += 1;
    else if (match[0] === ")" && --depth === 0) return match.index;
  }
  return -1;
}

const parsedComments = new WeakMap<t.Comment, DocComment>();

export function readDocComment(comment: t.Comment, module: Module): DocComment {
  if (!parsedComments.has(comment)) parsedComments.set(comment, parseComment(comment, module));
  return parsedComments.get(comment)!;
}

function parseComment(comment: t.Comment, module: Module): DocComment {
  const base = comment.start! + 3;
  const raw = module.source.text.slice(base, comment.end! - 2);
  // Blanked, not cut, so that offsets still hold.
  const body = raw.replace(/(?<=[\r\n][ \t]*)\*/g, " ");
  const tags: DocTag[] = [];
  for (let match, from = (TAG.lastIndex = 0); (match = TAG.exec(body));) {
    const [start, after] = [match.index, TAG.lastIndex];
    const name = match[1];
    if (!name || !isTag(body.slice(from, start), body.slice(after), tags.length > 0)) continue;
    const previous = tags.at(-1);
    if (previous && !previous.bracketed) cutLooseText(previous, base + start);
    const bracketed = body[after] === "(";
    const close = bracketed ? closingBracket(body, after) : -1;
    const textStart = bracketed ? after + 1 : after;
    const textEnd = close < 0 ? body.length : close;
    tags.push({
      name,
      comment,
      span: module.span({ start: base + start, end: base + after }),
      text: body.slice(textStart, textEnd),
      textStart: base + textStart,
      bracketed,
      end: base + (close < 0 ? body.length : close + 1),
      unclosed: bracketed && close < 0,
    });
    TAG.lastIndex = from = close < 0 ? after : close + 1;
  }
  const prose = raw.slice(0, tags[0] && tags[0].span.start - base);
  const lines = prose
    .split(/\r\n|[\r\n]/)
    .map((line, index) => (index > 0 ? line.replace(/^\s*\*? ?/, "") : line));
  return {
    text: lines
      .map((line) => line.trimEnd())
      .join("\n")
      .trim(),
    tags,
  };
}

function isTag(before: string, after: string, followsTag: boolean): boolean {
  if (/(^|[\r\n]|[.!?])\s*$/.test(before) || /^(\(|[ \t]*($|[\r\n@]))/.test(after)) return true;
  return followsTag && !/[\r\n]/.test(before) && /^\s+[A-Z\d"'[{-]/.test(after);
}

/** Without brackets, a list goes on to the next line only after a comma. */
export const looseList = (text: string): string => /^(?:.*,[ \t]*(?:\r\n?|\n))*.*/.exec(text)![0];

function cutLooseText(tag: DocTag, end: number): void {
  tag.text = tag.text.slice(0, end - tag.textStart);
  tag.end = end;
}

const KEYWORDS =
  "default|with|in|as|enum|class|const|static|import|export|for|if|case|delete|var|let|extends|package|private|public|protected|interface|return|switch|try|do|while|else|break|continue|throw|catch|finally|instanceof|implements|debugger";
/** These begin an expression when a `(` follows. */
const OPERATORS = "function|new|typeof|void|await|yield|super";
/** Keys that JavaScript reserves, as in `@serde(default, with = codec)`. */
const RESERVED_KEY = new RegExp(
  `${STRING}|(?<=(?:^|[(,])\\s*)(?:${KEYWORDS})(?=\\s*(?:[=,()]|$))|(?<=(?:^|[(,])\\s*)(?:${OPERATORS})(?=\\s*(?:[=,)]|$))`,
  "g",
);

/** Parses a tag's text as a list of arguments, whose nodes have their true places in the file. */
export function parseTagArguments(text: string, start: number, module: Module): t.Node[] {
  const disguised = text.replace(RESERVED_KEY, (word) =>
    /^\w/.test(word) ? `$${word.slice(1)}` : word,
  );
  const { line, column } = positionOf(module.source, start);
  const call = parseExpression(`f(${disguised}\n)`, {
    plugins: parserPlugins(".ts"),
    startIndex: start - 2,
    startLine: line,
    startColumn: Math.max(0, column - 2),
    attachComment: false,
  });
  if (call.type !== "CallExpression" || call.callee.type !== "Identifier")
    throw new SyntaxError("Unexpected token");
  const undisguise = (node: t.Node): void => {
    if (node.type === "Identifier" && node.name.startsWith("$")) {
      node.name = text.slice(node.start! - start, node.start! - start + node.name.length);
    }
    forEachChild(node, undisguise);
  };
  call.arguments.forEach(undisguise);
  return call.arguments;
}
