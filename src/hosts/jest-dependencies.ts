// Jest asks for a cache key before it compiles a file, and only compiling tells which other files
// that reads. So the list from the last time is kept in jest's cache folder, and trusted for as
// long as none of the files on it has changed.
import fs from "node:fs";
import path from "node:path";
import { digest } from "./options.ts";

export interface Folders {
  rootDir: string;
  cacheDirectory: string;
}

function readIfThere(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch {
    return undefined;
  }
}

export class DependencyRecord {
  readonly #file: string;

  constructor(
    readonly folders: Folders,
    readonly ownKey: string,
  ) {
    this.#file = path.join(folders.cacheDirectory, "derive-macro", ownKey);
  }

  /** A line for each file: the digest of its contents, and its path from the root. */
  #describe(names: string[]): string {
    const lines = names.map((name) => {
      const file = path.resolve(this.folders.rootDir, name);
      if (!fs.existsSync(file)) return `missing ${name}\n`;
      const contents = readIfThere(file);
      return `${contents ? digest(contents) : "folder"} ${name}\n`;
    });
    // The count shows a record to be whole, where another worker may be writing it.
    return `${lines.join("")}${names.length}\n`;
  }

  /** The key of the last compilation, unless a file that it read has changed. */
  currentKey(): string | undefined {
    const record = readIfThere(this.#file)?.toString() ?? "";
    const names = Array.from(record.matchAll(/^\w+ (.+)$/gm), (match) => match[1]!);
    return this.#describe(names) === record ? digest(this.ownKey + record) : undefined;
  }

  /** Notes what a compilation read, and gives its key. */
  update(dependencies: string[]): string {
    const record = this.#describe(
      dependencies.map((file) => path.relative(this.folders.rootDir, file)),
    );
    fs.mkdirSync(path.dirname(this.#file), { recursive: true });
    fs.writeFileSync(this.#file, record);
    return digest(this.ownKey + record);
  }
}
