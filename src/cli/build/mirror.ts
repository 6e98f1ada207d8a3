// tsc compiles only what is on the disk. So the JavaScript comes from a copy of the project, in which
// the files that derive are expanded, and is then moved to where tsc would have put it.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import {
  type SourceMap,
  splitInlineMap,
  traceBack,
  withInlineMap,
} from "../../hosts/source-maps.ts";
import type { Output } from "../../hosts/text.ts";
import { isDeriveFile } from "../../model/requests/survey.ts";
import { type TsConfig, withReferences } from "../../node/tsconfig.ts";
import { extending, PATH_OPTIONS } from "./config.ts";
import type { Tsc } from "./tsc.ts";

export const isInstalled = (file: string): boolean => /[\\/]node_modules[\\/]/.test(file);

/** The first run of tsc has checked the types and written the declarations. */
const JAVASCRIPT_ONLY = {
  composite: false,
  declaration: false,
  declarationDir: null,
  declarationMap: false,
  incremental: false,
  isolatedDeclarations: false,
  noEmitOnError: false,
  skipLibCheck: true,
  tsBuildInfoFile: null,
};

class Mirror {
  readonly root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "derive-macro-")));
  readonly #folders = new Set<string>();

  /** The whole path is kept, so that every relative one means the same. */
  pathOf(file: string): string {
    return path.join(this.root, file.replace(/^(\w):/, "$1"));
  }

  realPathOf(file: string): string {
    const inner = path.relative(this.root, file);
    return path.sep === "/" ? `/${inner}` : inner.replace(/^\w/, "$&:");
  }

  add(file: string, text?: string): void {
    this.#addFolder(path.dirname(file));
    if (text !== undefined) fs.writeFileSync(this.pathOf(file), text);
    else fs.copyFileSync(file, this.pathOf(file));
  }

  /** With what decides how the imports in it resolve. */
  #addFolder(folder: string): void {
    if (this.#folders.has(folder)) return;
    this.#folders.add(folder);
    this.#addFolder(path.dirname(folder));
    fs.mkdirSync(this.pathOf(folder), { recursive: true });
    const [manifest, packages] = [
      path.join(folder, "package.json"),
      path.join(folder, "node_modules"),
    ];
    if (fs.existsSync(manifest)) this.add(manifest);
    if (fs.existsSync(packages)) fs.symlinkSync(packages, this.pathOf(packages), "junction");
  }
}

function settingsFor(config: TsConfig, mirror: Mirror, tsc: Tsc): object {
  const { options } = config;
  // `composite` implies a `rootDir`, and a path that is absolute would lead out of the copy.
  const given = { ...options, rootDir: options.rootDir ?? (options.composite ? "." : undefined) };
  const paths = PATH_OPTIONS.flatMap((key) =>
    given[key] ? [[key, mirror.pathOf(path.resolve(config.path, "..", given[key]))]] : [],
  );
  return {
    ...Object.fromEntries(paths),
    ...JAVASCRIPT_ONLY,
    ...(tsc.hasNoCheck && { noCheck: true }),
  };
}

/** An emitted file, with any map in it leading to the user's text and not to the expansion. */
function mappedBack(
  file: string,
  bytes: Buffer,
  sources: string[],
  expanded: Map<string, Output>,
): Buffer | string {
  const remap = (map: SourceMap): SourceMap =>
    traceBack(map, (name) => {
      const direct = path.resolve(file, "..", name);
      // Under `sourceRoot` and `mapRoot`, a name is from some other folder.
      const tail = path.normalize(`/${name.replace(/^(file:\/*|(\.\.\/)+)/, "")}`);
      const source =
        !map.sourceRoot && sources.includes(direct)
          ? direct
          : sources.filter((each) => each.endsWith(tail)).sort((a, b) => a.length - b.length)[0];
      return expanded.get(source!)?.map;
    });
  const names = new Set([...expanded.keys()].map((each) => path.basename(each)));
  const isAffected = (map: SourceMap): boolean =>
    map.sources.some((each) => names.has(path.basename(each)));
  const finish = (map: SourceMap): SourceMap => ({
    ...remap(map),
    ...(!map.sourcesContent && { sourcesContent: undefined }),
  });
  if (file.endsWith(".map")) {
    const map = JSON.parse(bytes.toString()) as SourceMap;
    return isAffected(map) ? JSON.stringify(finish(map)) : bytes;
  }
  const inline = splitInlineMap(bytes.toString());
  return inline && isAffected(inline.map)
    ? withInlineMap({ ...inline, map: finish(inline.map) })
    : bytes;
}

/** A program that watches the output should see only real changes. */
function writeIfChanged(file: string, contents: Buffer | string): void {
  if (fs.existsSync(file) && fs.readFileSync(file).equals(Buffer.from(contents))) return;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, contents);
}

/** `read` has the files that tsc read for the config. Gives what tsc said, if it failed. */
export async function emitJavaScript(
  tsc: Tsc,
  config: TsConfig,
  read: string[],
  expanded: Map<string, Output>,
): Promise<string | undefined> {
  const mirror = new Mirror();
  try {
    // An import of a referenced project's source is read from its declarations, but must resolve.
    const related = withReferences(config.path).flatMap((each) => [
      ...each.inputs,
      ...each.list().files,
    ]);
    const files = [...new Set([...read, ...related])].filter(
      (file) => !isInstalled(file) && fs.existsSync(file),
    );
    for (const file of files) mirror.add(file, expanded.get(file)?.code);
    const file = path.join(path.dirname(config.path), ".tsconfig.expanded.json");
    // Their imports are gone from the expansion.
    const derives = read.filter(
      (each) => isDeriveFile(each) && each.startsWith(path.dirname(file)) && !isInstalled(each),
    );
    mirror.add(file, extending(config, settingsFor(config, mirror, tsc), derives));
    const args = ["--project", mirror.pathOf(file), "--listEmittedFiles", "--pretty", "false"];
    const { failed, text, written } = await tsc.run(args, mirror.pathOf(path.dirname(file)));
    for (const output of written.filter((each) => each.startsWith(mirror.root))) {
      const real = mirror.realPathOf(output);
      writeIfChanged(real, mappedBack(real, fs.readFileSync(output), files, expanded));
    }
    // Where the types had to be checked again, the generated code has errors that mean nothing.
    return failed && (tsc.hasNoCheck || written.length === 0) ? text : undefined;
  } finally {
    fs.rmSync(mirror.root, { recursive: true, force: true });
  }
}
