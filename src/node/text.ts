// Reads files as people save them, and writes them whole.
import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import path from "node:path";
import type { SourceFile } from "../syntax/source.ts";

/** Source code starts with ASCII, so the zero bytes show UTF-16 and UTF-32 even with no mark. */
function encodingOf(bytes: Buffer): string {
  const head = bytes.subarray(0, 4).toString("hex");
  if (/^(fffe0000|..000000)/.test(head)) return "utf-32le";
  if (head.startsWith("0000")) return "utf-32be";
  if (/^(fffe|..00)/.test(head)) return "utf-16le";
  return /^(feff|00)/.test(head) ? "utf-16be" : "utf-8";
}

function decode(bytes: Buffer, encoding: string): string {
  if (!encoding.startsWith("utf-32")) return new TextDecoder(encoding).decode(bytes);
  const read = encoding === "utf-32le" ? "readUInt32LE" : "readUInt32BE";
  return Array.from({ length: bytes.length >> 2 }, (_, index) => bytes[read](index * 4))
    .map((point) => String.fromCodePoint(point > 0x10ffff ? 0xfffd : point))
    .join("")
    .replace(/^\ufeff/, "");
}

export interface SavedFile extends SourceFile {
  /** In a file of some legacy code page: the offset of the first character that is not UTF-8. */
  readonly garbledAt: number | undefined;
}

export function readSource(file: string): SavedFile {
  const bytes = fs.readFileSync(file);
  const encoding = encodingOf(bytes);
  const text = decode(bytes, encoding);
  const isGarbled = encoding === "utf-8" && !isUtf8(bytes);
  return { path: file, text, garbledAt: isGarbled ? text.indexOf("\ufffd") : undefined };
}

/** Readers see the old text or the new, and never a part. */
export function writeAtomically(file: string, text: string): void {
  const draft = path.join(path.dirname(file), `.${path.basename(file)}.${process.pid}.tmp`);
  try {
    fs.writeFileSync(draft, text);
    fs.renameSync(draft, file);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

export const readText = (file: string): string => readSource(file).text;

export function readIfThere(file: string): string | undefined {
  try {
    return readText(file);
  } catch {
    return undefined;
  }
}
