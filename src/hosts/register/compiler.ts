// Makes a file into what Node can run, and keeps the result on disk for the next start.
import fs from "node:fs";
import path from "node:path";
import { folderWith } from "../../node/find-files.ts";
import { manifestOptions, readManifest } from "../../node/packages.ts";
import { readText, writeAtomically } from "../../node/text.ts";
import { mayDerive } from "../../syntax/detect.ts";
import { remember } from "../../syntax/lazy.ts";
import type { SourceFile } from "../../syntax/source.ts";
import { Adapter, toError } from "../adapter.ts";
import { DependencyRecord } from "../jest-dependencies.ts";
import { digest, fingerprint } from "../options.ts";
import { after, withInlineMap } from "../source-maps.ts";
import {
  builtIn,
  configFinder,
  emitOptions,
  esbuildIn,
  type Format,
  hasModuleSyntax,
  type Transpiler,
  typescriptIn,
} from "../transpile.ts";
import type { Tsx } from "./tsx.ts";

export interface Compiled {
  code: string;
  /** The other files that the expansion read. */
  dependencies: string[];
  /** The paths where a new file would change it. */
  missing?: string[];
  warnings: string[];
}

/** What holds for all the files of one package. */
interface Package {
  folder: string;
  type: string | undefined;
  adapter: Adapter;
  transpiler: Transpiler;
  key: string;
  /** Absent where there is no node_modules to keep it in. */
  cacheDirectory: string | undefined;
}

const NEEDS_TRANSPILING = /\.([cm]?ts|[jt]sx)$/;

export class Compiler {
  readonly configOf = configFinder();
  readonly #scripts = new Adapter({});
  readonly #homes = new Map<string, string>();
  readonly #packages = new Map<string, Package>();

  constructor(
    readonly tsx: Tsx | undefined,
    readonly onRead: (dependencies: string[]) => void,
  ) {}

  /** Whether a file is a script of the project, and not of a package that it has installed. */
  covers(file: string): boolean {
    return this.#scripts.covers(file);
  }

  /** A file's text, if it is to be compiled here. */
  claim(file: string): SourceFile | undefined {
    if (!this.covers(file) || !fs.existsSync(file)) return undefined;
    const text = readText(file);
    const isOurs = mayDerive(text) || (!this.tsx && NEEDS_TRANSPILING.test(file));
    return isOurs ? { path: file, text } : undefined;
  }

  /** As Node decides it. Where package.json does not say, tsconfig.json may, and then the syntax does. */
  formatOf({ path: file, text }: SourceFile): Format {
    const letter = /\.([cm])[jt]s$/.exec(file)?.[1];
    if (letter) return letter === "m" ? "module" : "commonjs";
    const { type } = this.#packageOf(file);
    if (type || this.tsx) return type === "module" ? "module" : "commonjs";
    const declared = NEEDS_TRANSPILING.test(file) && this.configOf(file)?.options.module;
    if (declared && /^(commonjs|node)/i.test(declared)) return "commonjs";
    return hasModuleSyntax(text) ? "module" : "commonjs";
  }

  compile(source: SourceFile, format: Format): Compiled {
    const home = this.#packageOf(source.path);
    const options = emitOptions(this.configOf(source.path));
    const compiled = cached(home, [source.path, format], [source.text, options], () => {
      const outcome = home.adapter.expand(source.text, source.path);
      const { output: expanded, dependencies = [], errors = [], warnings = [] } = outcome ?? {};
      if (errors.length > 0) {
        this.onRead([source.path, ...dependencies]);
        throw toError(errors);
      }
      const text = expanded?.code ?? source.text;
      const runsAsItIs =
        expanded &&
        !NEEDS_TRANSPILING.test(source.path) &&
        (format === "module" || !hasModuleSyntax(text));
      const output = runsAsItIs
        ? expanded
        : after(expanded, home.transpiler.run({ source: { ...source, text }, format, options }));
      return {
        code: withInlineMap(output),
        dependencies,
        missing: outcome?.missing,
        warnings: warnings.map((each) => each.text),
      };
    });
    if (compiled.dependencies.length > 0) this.onRead(compiled.dependencies);
    // The thread of the hooks has a console too, but the program may end before that is flushed.
    for (const warning of compiled.warnings) fs.writeSync(2, `${warning}\n`);
    return compiled;
  }

  #packageOf(file: string): Package {
    const start = path.dirname(file);
    const folder = remember(this.#homes, start, () => folderWith(start, "package.json") ?? start);
    return remember(this.#packages, folder, () => {
      const manifest = path.join(folder, "package.json");
      const { options = {}, cwd = process.cwd() } = manifestOptions(folder) ?? {};
      const adapter = new Adapter(options);
      adapter.build.cwd = cwd;
      // Beside tsx, all files should be compiled alike.
      const transpiler = (!this.tsx && typescriptIn(folder)) || esbuildIn(folder) || builtIn;
      const installs = folderWith(folder, "node_modules");
      return {
        folder,
        type: fs.existsSync(manifest) ? readManifest(manifest).type : undefined,
        adapter,
        transpiler,
        key: [fingerprint(options), adapter.build.envName, transpiler.id, process.version].join(),
        cacheDirectory: installs && path.join(installs, "node_modules/.cache"),
      };
    });
  }
}

/** One entry for each `name`, so that the cache does not grow with every edit. */
function cached(
  home: Package,
  name: string[],
  inputs: unknown[],
  compile: () => Compiled,
): Compiled {
  const { folder: rootDir, cacheDirectory } = home;
  if (!cacheDirectory) return compile();
  const id = digest([...name, home.adapter.build.envName].join());
  const record = new DependencyRecord({ rootDir, cacheDirectory }, id);
  const file = path.join(cacheDirectory, "derive-macro", `${id}.json`);
  const keyWith = (read: string | undefined): string =>
    digest(JSON.stringify([home.key, inputs, read]));
  try {
    const entry = JSON.parse(fs.readFileSync(file, "utf8")) as Compiled & { key: string };
    if (entry.key === keyWith(record.currentKey())) return entry;
  } catch {
    // There is none yet.
  }
  const compiled = compile();
  try {
    const key = keyWith(record.update([...compiled.dependencies, ...(compiled.missing ?? [])]));
    writeAtomically(file, JSON.stringify({ key, ...compiled }));
  } catch {
    // A read-only folder only makes the next start slower.
  }
  return compiled;
}
