import type { FileHost } from "../model/modules/files.ts";
import { didYouMean, listNames } from "../syntax/diagnostics.ts";
import type { Derive } from "../toolkit/index.ts";

/** The plugin's options, or the `derive` key of the babel-plugin-macros config. */
export interface Options {
  /** The names that switch `cfg(name, ...)` on. Babel's `envName` does too. */
  features?: readonly string[];
  /** Custom derives to ask for by name: the derives themselves, or modules that export them. */
  derives?: readonly (Derive | string)[];
  /** Makes it an error to depend on the contents of another file. */
  isolated?: boolean;
}

/** All that an expansion asks of the world outside the file being compiled. */
export interface Host extends FileHost {
  /** Runs a module of derives. `files` receives each source file that this reads. */
  loadModule(specifier: string, importer: string, files: Set<string>): Record<string, unknown>;
}

const isList = (value: unknown, test: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(test);

export const isDerive = (value: unknown): value is Derive =>
  (value as Derive | undefined)?.kind === "derive" &&
  typeof (value as Derive).expand === "function";

export type Rule = [expected: string, test: (value: unknown) => boolean];

const RULES: Record<keyof Options, Rule> = {
  features: ["an array of strings", (value) => isList(value, (item) => typeof item === "string")],
  derives: [
    "an array of derives or of module names",
    (value) =>
      isList(
        value,
        (item) =>
          typeof item === "string" ||
          isDerive(item) ||
          isDerive((item as { default?: unknown } | undefined)?.default),
      ),
  ],
  isolated: ["`true` or `false`", (value) => typeof value === "boolean"],
};

/** `ownRules` are for the options that a host adds. */
export function checkOptions(options: object = {}, ownRules: Record<string, Rule> = {}): Options {
  const rules: Record<string, Rule> = { ...RULES, ...ownRules };
  const keys = Object.keys(rules);
  for (const [key, value] of Object.entries(options)) {
    if (!keys.includes(key))
      throw new Error(
        `derive.macro has no option \`${key}\`${didYouMean(key, keys) || `; its options are ${listNames(keys)}`}`,
      );
    const [expected, test] = rules[key]!;
    if (value !== undefined && !test(value))
      throw new Error(`the \`${key}\` option of derive.macro must be ${expected}`);
  }
  return options;
}
