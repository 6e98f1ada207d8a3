// The file system, as the type reader sees it.
import fs from "node:fs";
import path from "node:path";
import type { Resolver } from "enhanced-resolve";
import type { FileHost } from "../model/files.ts";
import { lazy, remember } from "../syntax/lazy.ts";

/* eslint-disable @typescript-eslint/no-require-imports -- most files never need these, and they are slow to load */
const enhancedResolve = (): typeof import("enhanced-resolve") =>
  require("enhanced-resolve") as never;
const getTsconfig = (): typeof import("get-tsconfig") => require("get-tsconfig") as never;
/* eslint-enable @typescript-eslint/no-require-imports */

/** Decodes a file as editors save it: UTF-8, or UTF-16 with a byte-order mark. */
export function readText(file: string): string {
  const bytes = fs.readFileSync(file);
  const mark = bytes.length >= 2 ? bytes.readUInt16BE(0) : 0;
  return new TextDecoder(
    mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8",
  ).decode(bytes);
}

function createResolver(
  extensions: string[],
  conditionNames: string[],
  mainFields: string[],
): Resolver {
  return enhancedResolve().ResolverFactory.createResolver({
    fileSystem: fs as never,
    useSyncFileSystemCalls: true,
    extensions,
    extensionAlias: {
      ".js": [".ts", ".tsx", ".d.ts", ".js"],
      ".jsx": [".tsx", ".jsx"],
      ".mjs": [".mts", ".d.mts", ".mjs"],
      ".cjs": [".cts", ".d.cts", ".cjs"],
      ".ts": [".ts", ".d.ts"],
    },
    conditionNames,
    mainFields,
  });
}

const typeResolver = lazy(() =>
  createResolver(
    [".ts", ".tsx", ".d.ts", ".mts", ".cts", ".js.flow", ".js", ".jsx", ".mjs", ".cjs"],
    ["types", "import", "require", "node"],
    ["types", "typings", "main"],
  ),
);

function tryResolve(folder: string, specifier: string): string | undefined {
  try {
    return typeResolver().resolveSync({}, folder, specifier) || undefined;
  } catch {
    return undefined;
  }
}

/** A package's `exports` may name a script and leave its declarations to be found beside it. */
function declarationBeside(file: string | undefined): string | undefined {
  const declaration = file?.replace(/\.([cm]?)js$/, ".d.$1ts");
  return declaration !== file && fs.existsSync(declaration!) ? declaration : file;
}

function findUp(folder: string, name: string): string | undefined {
  const file = path.join(folder, name);
  if (fs.existsSync(file)) return file;
  return path.dirname(folder) === folder ? undefined : findUp(path.dirname(folder), name);
}

interface Aliases {
  match(specifier: string): string[];
  files: string[];
}

/** The `paths` of a tsconfig.json, or of the projects that it refers to, as Vite's templates have it. */
function readAliases(config: string): Aliases {
  const { parseTsconfig, createPathsMatcher } = getTsconfig();
  const reads = new Map<string, string>();
  const read = (file: string): ReturnType<typeof parseTsconfig> => {
    try {
      return parseTsconfig(file, reads);
    } catch {
      // tsc reports a broken config; here it only means that its aliases cannot be found.
      return {};
    }
  };
  const root = read(config);
  const references = (root.references ?? [])
    .map((each) => path.resolve(path.dirname(config), each.path))
    .filter((file) => file.endsWith(".json"));
  const matchers = [config, ...references].map((file) =>
    createPathsMatcher({ path: file, config: file === config ? root : read(file) }),
  );
  const extended = [...reads.keys()].flatMap(
    (key) => /^readFileSync:(.+?)(:utf8)?$/.exec(key)?.[1] ?? [],
  );
  return {
    match: (specifier) => matchers.flatMap((matcher) => matcher?.(specifier) ?? []),
    files: [...new Set([config, ...extended])],
  };
}

/** A view of the file system that remembers what it resolved, so it should not outlive a change. */
export function nodeFiles(): FileHost & {
  aliases(specifier: string, folder: string): Aliases | undefined;
} {
  const configs = new Map<string, Aliases>();
  const resolutions = new Map<string, ReturnType<FileHost["resolve"]>>();
  const aliases = (specifier: string, folder: string): Aliases | undefined => {
    const isAliasable =
      !specifier.startsWith(".") &&
      !path.isAbsolute(specifier) &&
      !/[\\/]node_modules[\\/]/.test(folder);
    const config = isAliasable
      ? (findUp(folder, "tsconfig.json") ?? findUp(folder, "jsconfig.json"))
      : undefined;
    return config === undefined ? undefined : remember(configs, config, () => readAliases(config));
  };
  const resolve = (specifier: string, folder: string): ReturnType<FileHost["resolve"]> => {
    const config = aliases(specifier, folder);
    const aliased = config
      ?.match(specifier)
      .map((candidate) => tryResolve(folder, candidate))
      .find(Boolean);
    if (aliased) return { path: aliased, consulted: config!.files };
    const own = declarationBeside(tryResolve(folder, specifier));
    const isTyped = specifier.startsWith(".") || /\.([cm]?tsx?|flow)$/.test(own ?? "");
    const found = isTyped
      ? own
      : (tryResolve(folder, `@types/${specifier.replace(/^@([^/]+)\//, "$1__")}`) ?? own);
    return {
      path: /\.([cm]?[jt]sx?|flow)$/.test(found ?? "") ? found : undefined,
      consulted: found ? [] : (config?.files ?? []),
    };
  };
  return {
    aliases,
    resolve(specifier, importer) {
      const folder = path.dirname(importer);
      return remember(resolutions, `${folder}\0${specifier}`, () => resolve(specifier, folder));
    },
    read(file) {
      try {
        return readText(file);
      } catch {
        return undefined;
      }
    },
    displayName(file) {
      const manifest = findUp(path.dirname(file), "package.json");
      return manifest
        ? path.relative(path.dirname(manifest), file).replaceAll(path.sep, "/")
        : path.basename(file);
    },
  };
}
