// Index signatures that take only some of an object's keys.
import {
  type Expression,
  leavesOf,
  type ObjectType,
  quote,
  resolve,
  templatePattern,
  type Type,
} from "../../../toolkit/index.ts";

export interface Signature {
  /** The source of a regular expression for its keys. Absent where it takes all. */
  pattern: string | undefined;
  value: Type;
}

function patternOf(key: Type): string | undefined {
  const leaves = leavesOf(key).map(resolve);
  return leaves.every(({ kind }) => kind === "template" || kind === "number")
    ? templatePattern([key])
    : undefined;
}

/**
 * Set where a key that no signature takes is an unknown key, as it is beside fields. In a plain
 * record such a key is a mistake.
 */
export function partialSignatures({ index, fields }: ObjectType): Signature[] | undefined {
  if (!index || (!index.signatures && (fields.length === 0 || !patternOf(index.key))))
    return undefined;
  return (index.signatures ?? [index]).map(({ key, value }) => ({
    pattern: patternOf(key),
    value,
  }));
}

/** Runs the code of the first signature that takes a key, inside a loop over the keys. */
export const forSignature = (
  signatures: Signature[],
  key: Expression,
  code: (value: Type) => unknown,
): ReturnType<typeof quote.statements> =>
  signatures.flatMap(({ pattern, value }) =>
    pattern === undefined
      ? quote.statements`${code(value)};`
      : quote.statements`if (${new RegExp(pattern)}.test(${key})) { ${code(value)}; continue; }`,
  );
