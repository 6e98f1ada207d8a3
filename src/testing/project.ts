// A snippet and its neighbours, as files that exist only in memory, in front of the real ones.
import path from "node:path";
import { checkOptions, type Host, type Options } from "../expand/options.ts";
import { type Expanded, expandSource } from "../expand/source.ts";
import { nodeHost } from "../node/host.ts";

export interface ExpandOptions extends Options {
  /** Its extension picks the syntax, and imports start from its folder. By default, `input.ts`. */
  filename?: string;
  /** Other files that the snippet may import, by their paths from its folder. */
  files?: Record<string, string>;
  /** What `cfg` sees as Babel's `envName`. By default, none. */
  envName?: string;
}

const SUFFIXES = ["", ".ts", ".tsx", ".d.ts", ".js", ".jsx", "/index.ts", "/index.js"];

export class SnippetProject {
  readonly entry: string;
  readonly #texts: Map<string, string>;
  readonly #options: Options;
  readonly #envName: string | undefined;

  constructor(
    source: string,
    { filename = "input.ts", files = {}, envName, ...options }: ExpandOptions,
  ) {
    if (typeof source !== "string") throw new TypeError("the source to expand must be a string");
    this.entry = path.resolve(filename);
    const others = Object.entries(files).map(
      ([name, text]) => [path.resolve(this.entry, "..", name), text] as const,
    );
    this.#texts = new Map([...others, [this.entry, source]]);
    this.#options = checkOptions(options);
    this.#envName = envName;
  }

  /** The file in memory that a specifier names, if any. */
  find(specifier: string, importer: string): string | undefined {
    if (!specifier.startsWith(".")) return undefined;
    const named = path.resolve(importer, "..", specifier);
    const bases = [named, named.replace(/\.jsx?$/, "")];
    return bases
      .flatMap((base) => SUFFIXES.map((suffix) => path.normalize(base + suffix)))
      .find((file) => this.#texts.has(file));
  }

  expand(file = this.entry): Expanded {
    const real = nodeHost();
    const host: Host = {
      ...real,
      resolve: (specifier, importer) => {
        const found = this.find(specifier, importer);
        return found ? { path: found, consulted: [] } : real.resolve(specifier, importer);
      },
      read: (name) => this.#texts.get(name) ?? real.read(name),
      // The same text wherever the snippet is said to be, so that snapshots can move.
      displayName: (name) =>
        path.relative(path.dirname(this.entry), name).replaceAll(path.sep, "/"),
    };
    return expandSource(
      { path: file, text: this.#texts.get(file)! },
      { options: this.#options, host, cwd: process.cwd(), envName: this.#envName },
    );
  }
}
