// From an import's specifier to the file that has its types, as TypeScript finds it.
import fs from "node:fs";
import path from "node:path";
import type { Resolver } from "enhanced-resolve";
import { remember } from "../syntax/lazy.ts";
import { readText } from "./text.ts";

const enhancedResolve = (): typeof import("enhanced-resolve") =>
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most files never need it, and it is slow to load
  require("enhanced-resolve") as never;

const readJson = (file: string): unknown => JSON.parse(readText(file));

const resolvers = new Map<string, Resolver>();

/** With no conditions, it passes over `exports`, as TypeScript's older resolution does. */
function resolverFor(conditions: string[] | undefined): Resolver {
  return remember(resolvers, JSON.stringify(conditions ?? null), () =>
    enhancedResolve().ResolverFactory.createResolver({
      fileSystem: { ...fs, readJsonSync: readJson } as never,
      useSyncFileSystemCalls: true,
      extensions: [
        ".ts",
        ".tsx",
        ".d.ts",
        ".mts",
        ".cts",
        ".js",
        ".jsx",
        ".mjs",
        ".cjs",
        ".js.flow",
      ],
      extensionAlias: {
        ".js": [".ts", ".tsx", ".d.ts", ".js"],
        ".jsx": [".tsx", ".d.ts", ".jsx"],
        ".mjs": [".mts", ".d.mts", ".mjs"],
        ".cjs": [".cts", ".d.cts", ".cjs"],
        ".ts": [".ts", ".d.ts"],
      },
      conditionNames: conditions ?? [],
      exportsFields: conditions ? ["exports"] : [],
      mainFields: ["types", "typings", "main"],
    }),
  );
}

export const hasTypes = (file: string | undefined): boolean =>
  /\.([cm]?tsx?|flow)$/.test(file ?? "");

/** `exports` may name a script and leave its types to be found beside it. */
function typesBeside(file: string): string {
  const [, stem, format] = /^(.*)\.([cm]?)jsx?$/.exec(file) ?? [];
  const candidates = stem ? [`${stem}.d.${format}ts`, `${file}.flow`, `${stem}.d.ts`] : [];
  return candidates.find((each) => fs.existsSync(each)) ?? file;
}

function locate(folder: string, specifier: string, conditions?: string[]): string | undefined {
  try {
    // To the resolver, `#` in a path starts a fragment unless it is escaped.
    const request = path.isAbsolute(specifier) ? specifier.replaceAll("#", "\0#") : specifier;
    const found = resolverFor(conditions).resolveSync({}, folder, request);
    return found ? found.replaceAll("\0#", "#") : undefined;
  } catch {
    return undefined;
  }
}

function attempt(folder: string, specifier: string, conditions?: string[]): string | undefined {
  const file = locate(folder, specifier, conditions) ?? "";
  return /\.([cm]?[jt]sx?|flow)$/.test(file) ? typesBeside(file) : undefined;
}

export const resolvePath = (folder: string, specifier: string): string | undefined =>
  attempt(folder, specifier);

/** The paths that a package's `typesVersions` gives for a subpath, under its newest TypeScript. */
function versionedPaths(folder: string, specifier: string): string[] {
  const [, name, subpath] = /^((?:@[^/]+\/)?[^/]+)\/(.+)$/.exec(specifier) ?? [];
  const manifest = name && locate(folder, `${name}/package.json`);
  if (!manifest) return [];
  try {
    const { typesVersions = {} } = readJson(manifest) as {
      typesVersions?: Record<string, Record<string, string[]>>;
    };
    const newest = Object.entries(typesVersions).find(([range]) => !range.includes("<"));
    return Object.entries(newest?.[1] ?? {}).flatMap(([pattern, targets]) => {
      const [before, after] = pattern.split("*") as [string, string?];
      const fits =
        after === undefined
          ? subpath === before
          : subpath!.startsWith(before) && subpath!.endsWith(after);
      const middle = subpath!.slice(before.length, subpath!.length - (after?.length ?? 0));
      return fits
        ? targets.map((target) =>
            path.resolve(
              manifest,
              "..",
              target.replace("*", () => middle),
            ),
          )
        : [];
    });
  } catch {
    return [];
  }
}

/** A package's types, from wherever it keeps them, or else its script. */
export function resolvePackage(
  folder: string,
  specifier: string,
  custom: string[],
): string | undefined {
  const typesPackage = `@types/${specifier.replace(/^@([^/]+)\//, "$1__")}`;
  const exported = (request: string, format: string): string | undefined =>
    attempt(folder, request, [...custom, "types", format, "node"]);
  const attempts = [
    () => exported(specifier, "import"),
    () => exported(specifier, "require"),
    () =>
      versionedPaths(folder, specifier)
        .map((each) => attempt(folder, each))
        .find(Boolean),
    () => attempt(folder, specifier),
    () => exported(typesPackage, "import"),
    () => attempt(folder, typesPackage),
  ];
  let script: string | undefined;
  for (const next of attempts) {
    const found = next();
    if (hasTypes(found)) return found;
    script ??= found;
  }
  return script;
}
