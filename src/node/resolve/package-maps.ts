// The tables of a package.json: `exports`, `imports` and `typesVersions`.
import type { PackageJson } from "./probe.ts";

type Table = Record<string, unknown>;

const isTable = (value: unknown): value is Table =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function satisfies(version: string, range: string): boolean {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- few packages need it
  const test = require("semver/functions/satisfies") as typeof import("semver").satisfies;
  return test(version, range);
}

/** The entry for a name: its own, or that of the pattern with the longest start, and what `*` stands for. */
function entryFor(table: Table, name: string): { target: unknown; star?: string } | undefined {
  if (Object.hasOwn(table, name)) return { target: table[name] };
  const [best] = Object.keys(table)
    .map((key) => ({ key, parts: key.split("*") as [string, string] }))
    .filter(({ key, parts }) => parts.length === 2 && name.length >= key.length - 1)
    .filter(({ parts: [start, end] }) => name.startsWith(start) && name.endsWith(end))
    .sort((a, b) => b.parts[0].length - a.parts[0].length || b.key.length - a.key.length);
  if (!best) return undefined;
  const [start, end] = best.parts;
  return { target: table[best.key], star: name.slice(start.length, name.length - end.length) };
}

const filled = (target: string, star: string | undefined): string =>
  star === undefined ? target : target.replaceAll("*", () => star);

/** Every target that the conditions allow, best first: unlike Node, TypeScript goes on past one that has no types. */
export function targetsIn(
  map: unknown,
  name: string,
  conditions: readonly string[],
  version: string,
): string[] {
  const hasSubpaths = isTable(map) && Object.keys(map).some((key) => /^[.#]/.test(key));
  const entry = entryFor(hasSubpaths ? map : { ".": map }, name);
  const applies = (condition: string): boolean =>
    condition === "default" ||
    conditions.includes(condition) ||
    (condition.startsWith("types@") && satisfies(version, condition.slice("types@".length)));
  const targetsOf = (target: unknown): string[] => {
    if (typeof target === "string") return [filled(target, entry!.star)];
    if (Array.isArray(target)) return target.flatMap(targetsOf);
    return Object.entries(isTable(target) ? target : {}).flatMap(([condition, inner]) =>
      applies(condition) ? targetsOf(inner) : [],
    );
  };
  return targetsOf(entry?.target);
}

/** The paths that `typesVersions` gives for a file of the package, if it names that file. */
export function versionedPaths(
  { typesVersions }: PackageJson,
  name: string,
  version: string,
): string[] | undefined {
  const ranges = Object.entries(isTable(typesVersions) ? typesVersions : {});
  const table = ranges.find(([range]) => satisfies(version, range))?.[1];
  const entry = isTable(table) ? entryFor(table, name) : undefined;
  return Array.isArray(entry?.target)
    ? entry.target.map((each) => filled(String(each), entry.star))
    : undefined;
}
