// A snippet and its neighbours, as files that exist only in memory, in front of the real ones.
import path from "node:path";
import { checkOptions, type Host, type Options } from "../expand/options.ts";
import { type Expanded, expandSource } from "../expand/source.ts";
import { nodeFiles } from "../node/files.ts";
import { moduleLoader } from "../node/load.ts";
import { didYouMean } from "../syntax/diagnostics.ts";

export interface ExpandOptions extends Options {
  /** Its extension picks the syntax, and imports start from its folder. By default, `input.ts`. */
  filename?: string;
  /** Other files that the snippet may import, by their paths from its folder. */
  files?: Record<string, string>;
  /** What `cfg` sees as Babel's `envName`. By default, none. */
  envName?: string;
}

const EXTENSIONS = [".ts", ".tsx", ".d.ts", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"];
const SUFFIXES = ["", ...EXTENSIONS, ...EXTENSIONS.map((extension) => `/index${extension}`)];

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
    for (const key of Object.keys(options)) {
      const hint = didYouMean(key, ["filename", "files", "envName"]);
      if (hint) throw new Error(`derive.macro/testing has no option \`${key}\`${hint}`);
    }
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
    if (!specifier.startsWith(".") && !path.isAbsolute(specifier)) return undefined;
    const named = path.resolve(importer, "..", specifier);
    const bases = [named, named.replace(/\.[cm]?jsx?$/, "")];
    return bases
      .flatMap((base) => SUFFIXES.map((suffix) => path.normalize(base + suffix)))
      .find((file) => this.#texts.has(file));
  }

  expand(file = this.entry): Expanded {
    const real = nodeFiles();
    const findInMemory = this.find.bind(this);
    const read = (name: string): string | undefined => this.#texts.get(name) ?? real.read(name);
    const host: Host = {
      resolve(specifier, importer) {
        const found = findInMemory(specifier, importer);
        return found ? { path: found, consulted: [] } : real.resolve(specifier, importer);
      },
      read,
      checker: real.checker,
      loadModule: moduleLoader({ ...real, read, findInMemory }),
      // The same text wherever the snippet is said to be, so that snapshots can move.
      displayName: (name) =>
        path.relative(path.dirname(this.entry), name).replaceAll(path.sep, "/"),
    };
    return expandSource(
      { path: file, text: read(file)! },
      { options: this.#options, host, cwd: process.cwd(), envName: this.#envName },
    );
  }
}
