// Brings JSON that an earlier version of a type wrote up to date.
import { type Bag, getOwn } from "../values.ts";
import { messageOf } from "./errors.ts";
import { FAIL, fail, failedAt, failWith, isRefusal, refuse } from "./failure.ts";
import { integerToMigrate } from "./integers.ts";
import { copyJson, isDictionary, refuseOther } from "./read.ts";

function refuseVersion(message: string, params: object): typeof FAIL {
  refuse(message, "version", params);
  return fail(failedAt(undefined, "$version"));
}

/** The JSON as of the last version, or `FAIL`. `migrations[0]` leads from version 1 to 2. */
export function migrated(
  json: unknown,
  depth: number,
  migrations: ((json: unknown) => unknown)[],
): unknown {
  const version = migrations.length + 1;
  const written = isDictionary(json) ? getOwn(json, "$version") : undefined;
  const found = written === undefined ? 1 : (written as number);
  if (found === version || json == null) return json;
  if (!Number.isInteger(found) || found < 1)
    return refuseVersion("expected a version, which is a whole number from 1", { version });
  if (found > version)
    return refuseVersion(`a newer program wrote this; the last known version is ${version}`, {
      version,
    });
  let copy = copyJson(json, depth, (part) => integerToMigrate(part) ?? refuseOther(part));
  if (isDictionary(copy) && copy !== (FAIL as unknown)) delete (copy as Bag).$version;
  for (let from = found; from < version && copy !== FAIL; from++) {
    const refuseStep = (reason: string): typeof FAIL =>
      refuse(`the migration from version ${from} ${reason}`, "migrate", { from });
    try {
      copy = migrations[from - 1]!(copy);
    } catch (error) {
      return isRefusal(error) ? failWith(error) : refuseStep(`failed: ${messageOf(error)}`);
    }
    if (copy === undefined) return refuseStep("returned nothing");
  }
  return copy;
}
