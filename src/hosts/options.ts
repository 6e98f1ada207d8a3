import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { types } from "node:util";
import { checkOptions, isDerive, type Options, type Rule } from "../expand/options.ts";

/** The options of the bundlers' adapters. */
export interface AdapterOptions extends Options {
  /** Keeps `derive-env.d.ts` current. Give a path if the project is not the nearest tsconfig.json. */
  dts?: boolean | string;
  /** The scripts to look at, by their paths with forward slashes. By default, all. */
  include?: RegExp;
  /** The scripts to leave alone. By default, those in node_modules. */
  exclude?: RegExp;
}

const PATTERN: Rule = ["a regular expression", (value) => types.isRegExp(value)];
const RULES: Record<Exclude<keyof AdapterOptions, keyof Options>, Rule> = {
  dts: [
    "`true`, `false` or the path of a tsconfig.json",
    (value) => typeof value === "boolean" || typeof value === "string",
  ],
  include: PATTERN,
  exclude: PATTERN,
};

/** @internal */
export const checkAdapterOptions = (options?: AdapterOptions): AdapterOptions =>
  checkOptions(options, RULES);

/**
 * As Babel names the environment.
 * @internal
 */
export const currentEnvName = (): string =>
  process.env.BABEL_ENV || process.env.NODE_ENV || "development";

/** @internal */
export const digest = (data: string | Uint8Array): string =>
  createHash("sha256").update(data).digest("hex").slice(0, 32);

/**
 * For caches: it changes with the options and with the code of this package.
 * @internal
 */
export function fingerprint({ features, derives, isolated }: Options): string {
  const stamp = path.join(__dirname, "../digest.txt");
  // It is missing only when this runs from the source, unbuilt.
  const build = fs.existsSync(stamp) ? fs.readFileSync(stamp, "utf8") : "";
  const describe = (_key: string, value: unknown): unknown =>
    isDerive(value) ? [value.name, String(value.expand)] : value;
  return digest(JSON.stringify([build, features, derives, isolated], describe));
}
