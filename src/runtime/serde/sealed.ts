// Under `isolated`, the keys of another file's type are known only at run time.
import type { Bag } from "../values.ts";
import { hasAny, onlyKeys, withoutKeys } from "./read.ts";

interface Keys {
  names: string[];
  /** It takes any other key too. */
  rest?: boolean;
  /** It refuses any other key. */
  isStrict?: boolean;
}

export const joinKeys = (...all: Keys[]): Keys => ({
  names: all.flatMap(({ names }) => names),
  rest: all.some(({ rest }) => rest),
  isStrict: all.some(({ isStrict }) => isStrict),
});

/** What a flattened field is shown of its holder's JSON. */
export function flattenedPart(
  json: Bag,
  { names, rest, isStrict }: Keys,
  beside: string[],
  isOptional: boolean,
): Bag | undefined {
  if (rest) return withoutKeys(json, beside);
  if (isOptional && !hasAny(json, names)) return undefined;
  return isStrict ? onlyKeys(json, names) : json;
}
