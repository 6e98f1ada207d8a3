import { createHash } from "node:crypto";
import { checkOptions, isDerive, type Options } from "../expand/options.ts";
import { didYouMean } from "../syntax/diagnostics.ts";

/** The options of the bundlers' adapters. */
export interface AdapterOptions extends Options {
  /** Keeps `derive-env.d.ts` current. Give a path if the project is not the nearest tsconfig.json. */
  dts?: boolean | string;
  /** The files to leave alone, by their paths with forward slashes. By default, those in node_modules. */
  exclude?: RegExp;
}

/** @internal */
export function checkAdapterOptions(given: AdapterOptions = {}): AdapterOptions {
  const { dts, exclude, ...shared } = given;
  if (!["undefined", "boolean", "string"].includes(typeof dts))
    throw new Error(
      "the `dts` option of derive.macro must be `true`, `false` or the path of a tsconfig.json",
    );
  if (exclude !== undefined && !(exclude instanceof RegExp))
    throw new Error("the `exclude` option of derive.macro must be a regular expression");
  for (const key of Object.keys(shared)) {
    const hint = didYouMean(key, ["dts", "exclude"]);
    if (hint) throw new Error(`derive.macro has no option \`${key}\`${hint}`);
  }
  checkOptions(shared);
  return given;
}

/** @internal */
export const digest = (data: string | Uint8Array): string =>
  createHash("sha256").update(data).digest("hex").slice(0, 32);

/**
 * For caches: it changes with the options and with the version of this package.
 * @internal
 */
export function fingerprint({ features, derives, isolated }: Options): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it lies outside what tsc compiles
  const { version } = require("../../package.json") as { version: string };
  const describe = (_key: string, value: unknown): unknown =>
    isDerive(value) ? [value.name, String(value.expand)] : value;
  return digest(JSON.stringify([version, features, derives, isolated], describe));
}
