// Finds a project's source files, and reads them as people save them.
import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import path from "node:path";
import type { SourceFile } from "../syntax/source.ts";

export const isSourcePath = (file: string): boolean =>
  /\.[cm]?[jt]sx?$/.test(file) && !/\.d\.([^.\\/]+\.)?[cm]?ts$/.test(file);

export const statOf = (file: string): fs.Stats | undefined => {
  try {
    return fs.statSync(file);
  } catch {
    // Missing, a broken link, or under something that is no folder.
    return undefined;
  }
};

/** The nearest folder, from `folder` up, that has one of `names` in it. */
export function folderWith(folder: string, ...names: string[]): string | undefined {
  if (names.some((name) => fs.existsSync(path.join(folder, name)))) return folder;
  const parent = path.dirname(folder);
  return parent === folder ? undefined : folderWith(parent, ...names);
}

/** The source files under some folders, sorted, and the folders that were looked in. */
export function findSources(
  roots: Iterable<string>,
  skips: (folder: string) => boolean,
): { files: string[]; folders: string[] } {
  const [files, folders] = [new Set<string>(), new Map<string, string>()];
  const queue = [...roots].filter((root) => statOf(root)?.isDirectory());
  // Links wait, so that a folder that has a name of its own is found by that name.
  const links: string[] = [];
  for (let folder; (folder = queue.pop() ?? links.pop());) {
    const real = fs.realpathSync(folder);
    if (folders.has(real)) continue;
    folders.set(real, folder);
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      const file = path.join(folder, entry.name);
      const kind = entry.isSymbolicLink() ? statOf(file) : entry;
      if (kind?.isFile() && isSourcePath(file)) files.add(file);
      else if (kind?.isDirectory() && !/^(\.|node_modules$)/.test(entry.name) && !skips(file))
        (kind === entry ? queue : links).push(file);
    }
  }
  return { files: [...files].sort(), folders: [...folders.values()] };
}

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
