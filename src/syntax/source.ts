import type { Node } from "@babel/types";

export interface SourceFile {
  readonly path: string;
  readonly text: string;
}

/** A stretch of a source file, as offsets into its text. */
export interface Span {
  readonly source: SourceFile;
  readonly start: number;
  readonly end: number;
}

export const spanOf = (source: SourceFile, node: Pick<Node, "start" | "end">): Span => ({
  source,
  start: node.start ?? 0,
  end: node.end ?? 0,
});

export const textOf = (span: Span): string => span.source.text.slice(span.start, span.end);

const lineStarts = new WeakMap<SourceFile, number[]>();

/** The line, from 1, and the column, from 0, as Babel counts them. */
export function positionOf(source: SourceFile, offset: number): { line: number; column: number } {
  let starts = lineStarts.get(source);
  if (!starts) {
    const breaks = source.text.matchAll(/\r\n|[\n\r\u2028\u2029]/g);
    starts = [0, ...Array.from(breaks, (match) => match.index + match[0].length)];
    lineStarts.set(source, starts);
  }
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle]! <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - starts[low]! };
}
