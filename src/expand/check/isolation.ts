// What `isolated` cannot keep out of a file's output, since no member of the other type can tell it.
import { leavesOf, resolve } from "../../model/types/factory.ts";
import type { DeriveInput, NamedType, Type } from "../../model/types/model.ts";
import { isNullish } from "../../model/types/operators.ts";
import { childTypes } from "../../toolkit/index.ts";
import type { Unit } from "../file-expansion.ts";

const isSealed = (type: Type): type is NamedType => type.kind === "named" && type.definition.sealed;

/** The types of other files whose shape tells them from the other members of a union. */
function comparedIn(input: DeriveInput): NamedType[] {
  const reached = new Map([[input.body.id, input.body]]);
  const compared: NamedType[] = [];
  for (const type of reached.values()) {
    if (
      type.kind === "union" &&
      type.members.filter((each) => !isNullish(resolve(each))).length > 1
    ) {
      // A class has a prototype to go by, unless it is a variant, which has a name and a place.
      const isVariant = type.id === resolve(input.body).id && input.tag !== undefined;
      const members = [...type.members, ...leavesOf(type)].filter(isSealed);
      compared.push(...members.filter(({ definition }) => !definition.isClass || isVariant));
    }
    const isLocal = type.kind === "named" && !type.definition.isClass && !type.definition.sealed;
    for (const part of isLocal ? [type.definition.body] : childTypes(type))
      if (!reached.has(part.id)) reached.set(part.id, part);
  }
  return compared;
}

export function warnOfCopies(input: DeriveInput, { problems, module }: Unit): void {
  for (const type of comparedIn(input)) {
    if (type.span.source !== module.source) continue;
    problems.warn(
      type,
      `\`isolated\` cannot keep the shape of \`${type.name}\` out of this file's output, as it tells the union's members apart`,
      { help: `declare the union in the file of \`${type.name}\`, and derive on it there` },
    );
  }
}
