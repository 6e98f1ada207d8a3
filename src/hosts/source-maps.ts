// Source maps in comments, and the maps of steps that follow one another.
import { load } from "../node/packages.ts";
import type { SourceFile } from "../syntax/source.ts";
import type { Output } from "./text.ts";

export type SourceMap = Output["map"];

const WORD = /[\w$]+|\}\s*$/g;
const INLINE =
  /^\/\/# sourceMappingURL=data:application\/json;(?:charset=utf-8;)?base64,(.*)\s*$(?![^])/m;

export function withInlineMap({ code, map }: Output): string {
  const encoded = Buffer.from(JSON.stringify(map)).toString("base64");
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${encoded}`;
}

/** The inverse of `withInlineMap`, or `undefined` if the text does not end in a map. */
export function splitInlineMap(text: string): Output | undefined {
  const found = INLINE.exec(text);
  if (!found) return undefined;
  const map = JSON.parse(Buffer.from(found[1]!, "base64").toString()) as SourceMap;
  return { code: text.slice(0, found.index).replace(/\r?\n$/, ""), map };
}

/** For a compiler that makes no map but keeps each line in its place: a word maps to the same word there. */
export function mapOfSameLines({ path, text }: SourceFile, code: string): SourceMap {
  const { GenMapping, addSegment, setSourceContent, toEncodedMap } = load(
    "@jridgewell/gen-mapping",
  ) as typeof import("@jridgewell/gen-mapping");
  const map = new GenMapping();
  setSourceContent(map, path, text);
  const [before, after] = [text, code].map((each) => each.split(/\r\n|[\n\r\u2028\u2029]/));
  for (const [line, compiled] of after!.slice(0, before!.length).entries()) {
    const words = [...before![line]!.matchAll(WORD)];
    let next = 0;
    for (const { 0: word, index: column } of compiled.matchAll(WORD)) {
      const found = words.findIndex(([each], index) => index >= next && each === word);
      if (found < 0) continue;
      addSegment(map, line, column, path, line, words[found]!.index);
      next = found + 1;
    }
  }
  return toEncodedMap(map) as unknown as SourceMap;
}

/** Leads a map on through `earlier`, which gives the map of each of its sources that has one. */
export function traceBack(
  map: SourceMap,
  earlier: (source: string) => SourceMap | undefined,
): SourceMap {
  // Only now, since a warm start needs none of it.
  const remapping = load("@jridgewell/remapping") as (
    map: object,
    load: (source: string, context: { depth: number }) => object | undefined,
  ) => SourceMap;
  const { sourceRoot: _, ...unrooted } = map;
  const traced = remapping(unrooted, (source, { depth }) => {
    const found = depth === 1 ? earlier(source) : undefined;
    // Its name is taken to be relative to the source that it stands for.
    return found && { ...found, sources: [source.replace(/^.*\//, "")] };
  });
  const { mappings, names, sources, sourcesContent } = traced;
  return { ...map, mappings, names, sources, sourcesContent };
}

/** The output of a second step, with a map that leads to the source of the first. */
export const after = (first: Output | undefined, second: Output): Output =>
  first
    ? { ...second, map: { ...traceBack(second.map, () => first.map), sources: first.map.sources } }
    : second;
