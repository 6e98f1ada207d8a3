// What a built package ships for its users' compilers. Declarations lose decorators, comments,
// `#private` fields and initialisers, so it ships the sources that they came from, in outline.
import type { DeriveFacts } from "../input/derive-facts.ts";

export const MANIFEST_FILE = "derive-manifest.json";

/** Raised only when an older reader would misread the file. Every version must stay readable. */
export const MANIFEST_VERSION = 1;

/** The comment by which a declaration file names its manifest. */
export const MANIFEST_COMMENT = "//# deriveManifest=";

export interface ShippedSource {
  /** A number stands for that many spaces: offsets must hold, as compiled classes are keyed by them. */
  text: (string | number)[];
  /** The specifiers that lead to other shipped sources. */
  imports: Record<string, string>;
  /** What each target was compiled with, by the offset of its first request. */
  derives: Record<number, DeriveFacts[]>;
  /** The decorators that are attributes, by offset. */
  attributes: Record<number, string>;
}

export interface Counterpart {
  source: string;
  name: string;
  /** The source says more than the declaration, and is read in its place. */
  replaces?: true;
}

export interface Manifest {
  version: number;
  /** By declaration file, and then by the name that is declared there. */
  declarations: Record<string, Record<string, Counterpart>>;
  sources: Record<string, ShippedSource>;
}

export const shippedText = ({ text }: ShippedSource): string =>
  text.map((part) => (typeof part === "string" ? part : " ".repeat(part))).join("");

/** A shipped source has a path inside its manifest, as if that were a folder. */
export function splitShippedPath(path: string): { manifest: string; name: string } | undefined {
  const at = path.indexOf(`${MANIFEST_FILE}/`) + MANIFEST_FILE.length;
  return at < MANIFEST_FILE.length
    ? undefined
    : { manifest: path.slice(0, at), name: path.slice(at + 1) };
}

const parsed = new Map<string, { text: string; manifest: Manifest | string }>();

/** The manifest, or what is wrong with it. */
export function parseManifest(path: string, text: string | undefined): Manifest | string {
  if (text === undefined) return "is missing: the package must publish it with its declarations";
  if (parsed.get(path)?.text !== text) parsed.set(path, { text, manifest: parse(text) });
  return parsed.get(path)!.manifest;
}

function parse(text: string): Manifest | string {
  const damaged = "is damaged: install the package again";
  try {
    const manifest = JSON.parse(text) as Manifest;
    if (manifest.version > MANIFEST_VERSION)
      return `has version ${manifest.version}, and this derive.macro reads up to ${MANIFEST_VERSION}: update derive.macro`;
    return manifest.version && manifest.declarations && manifest.sources ? manifest : damaged;
  } catch {
    return damaged;
  }
}
