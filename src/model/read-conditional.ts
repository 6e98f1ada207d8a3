// Conditional types: `T extends U ? X : Y`.
import type * as t from "@babel/types";
import { isAssignable } from "./assignable.ts";
import { alternativesOf, blocked, isAny, unclearPart } from "./operators.ts";
import { inferFrom } from "./read-infer.ts";
import { parameterName } from "./read-mapped.ts";
import { readOperand, readType, withGenerics } from "./read-type.ts";
import type { Context } from "./reader.ts";
import { type Origin, resolve } from "./type-factory.ts";
import type { Type } from "./types.ts";

export function readConditional(node: t.TSConditionalType, origin: Origin, context: Context): Type {
  const { types } = context.reader;
  const subject = readOperand(node.checkType, context);
  const name = parameterName(node.checkType, context);
  if (!name) return types.at(origin, choose(node, subject, origin, context));
  const leaves = alternativesOf(subject);
  const results = leaves.map((leaf) =>
    choose(node, leaf, origin, withGenerics(context, [[name, leaf]])),
  );
  // A union that comes through whole keeps its name, and with it its attributes.
  const isUnchanged = results.every((result, index) => result.id === leaves[index]!.id);
  return isUnchanged ? types.at(origin, subject) : types.union(origin, results);
}

function choose(node: t.TSConditionalType, subject: Type, origin: Origin, context: Context): Type {
  const { types } = context.reader;
  const { inferred, forCheck, fits } = inferFrom(subject, node.extendsType, context);
  const target = readOperand(node.extendsType, withGenerics(context, forCheck));
  const whenTrue = (): Type => readType(node.trueType, withGenerics(context, inferred));
  const whenFalse = (): Type => readType(node.falseType, context);
  if (isAny(subject) && resolve(target).kind !== "unknown")
    return types.union(origin, [whenTrue(), whenFalse()]);
  const verdict = fits && isAssignable(subject, target);
  if (verdict !== undefined) return verdict ? whenTrue() : whenFalse();
  const unclear = unclearPart(subject) ?? unclearPart(target);
  return unclear
    ? blocked(types, origin, unclear, "a known type")
    : types.unreadable(
        origin,
        `whether \`${subject.text}\` extends \`${target.text}\` cannot be told`,
      );
}
