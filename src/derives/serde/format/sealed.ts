// Under `isolated`, the wire form of another file's type is asked for at run time, not copied in.
import {
  type Expression,
  isPrimitive,
  type Place,
  quote,
  type Type,
} from "../../../toolkit/index.ts";
import type { Site } from "./site.ts";

export const isCalledAcrossFiles = (type: Type, { state }: Site): boolean =>
  type.kind === "named" &&
  type.definition.sealed &&
  type.definition.derives.includes(state.direction) &&
  type.definition.reference !== undefined &&
  !isPrimitive(type);

/** Whether a type reads and writes itself, and must be taken to have any form. */
export const isSealed = (type: Type, site: Site): boolean =>
  site.state.direction !== "JsonSchema" && isCalledAcrossFiles(type, site);

/** A call of a static that `Deserialize` adds under `isolated`. */
export const askSealed = (type: Type, name: "~keys" | "~outline"): Expression =>
  quote.expression`${type.kind === "named" && type.definition.reference}[${name}]()`;

/** For what cannot be asked at run time. */
export function warnOfCopy(type: Type, what: string, place: Place, site: Site): void {
  if (type.kind !== "named" || !type.definition.sealed) return;
  site.cx.warn(
    place,
    `\`isolated\` cannot keep the ${what} of \`${type.name}\` out of this file's output`,
    {
      help: `clear the build's cache when \`${type.name}\` changes`,
    },
  );
}
