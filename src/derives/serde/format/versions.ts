// `@serde({ version, migrate })`.
import {
  asCallback,
  type DeriveInput,
  type Expression,
  lineageOf,
  quote,
  runtime,
} from "../../../toolkit/index.ts";
import { serde } from "./attributes.ts";
import type { Site } from "./site.ts";

export const VERSION_KEY = "$version";

export interface Versioning {
  version: number;
  /** The first leads from version 1 to 2. */
  migrations: Expression[];
}

/** A subclass is stored with its superclass's version, unless it has its own. */
export function versioningOf(definition: DeriveInput, site: Site): Versioning | undefined {
  const { version, migrate = new Map() } =
    lineageOf(definition)
      .map((each) => site.cx.attribute(serde, each))
      .find((each) => each.version || each.migrate?.size) ?? {};
  const [first] = migrate.values();
  if (!version) {
    if (first)
      site.error(first, "`migrate` needs a `version`, which is the one that is written now");
    return undefined;
  }
  if (version.value === undefined) return undefined;
  const earlier = Array.from({ length: version.value - 1 }, (_, index) => `${index + 1}`);
  const missing = earlier.filter((from) => !migrate.has(from));
  if (missing.length > 0)
    site.error(
      version,
      `\`${definition.name}\` has no migration from version ${missing.slice(0, 10).join(", ")}`,
      {
        help: `add \`migrate: { ${missing[0]}: (json) => ... }\`, which gives the JSON of version ${+missing[0]! + 1}`,
      },
    );
  for (const [from, step] of migrate)
    if (!earlier.includes(from))
      site.error(
        step,
        `\`${from}\` is no earlier version of \`${definition.name}\`, which is at ${version.value}`,
        {
          help: "a migration's key is the version that it starts from",
        },
      );
  return {
    version: version.value,
    migrations: earlier.flatMap((from) => {
      const step = migrate.get(from)?.value;
      return step ? asCallback(step) : [];
    }),
  };
}

/** The JSON as of the current version, or `FAIL`. */
export const migrated = (
  { migrations }: Versioning,
  json: Expression,
  depth: unknown,
): Expression => quote.expression`${runtime("migrated")}(${json}, ${depth}, ${migrations})`;
