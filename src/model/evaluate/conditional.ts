// Conditional types: `T extends U ? X : Y`.
import type * as t from "@babel/types";
import { dottedName, returnTypeOf, typeParametersOf } from "../../syntax/compat.ts";
import { isAssignable, isIdentical } from "../types/assignable.ts";
import { narrowed } from "../types/narrowing.ts";
import { alternativesOf, blocked, isAny, unclearPart } from "../types/operators.ts";
import { inferFrom } from "./infer.ts";
import { type Origin, resolve } from "../types/factory.ts";
import type { Type } from "../types/model.ts";
import { type Context, parameterName, readOperand, readType, withGenerics } from "./context.ts";

/** The `A` in `<G>() => G extends A ? 1 : 2`. Libraries compare two such functions to test types for identity. */
function comparedIn(node: t.Node): t.Node | undefined {
  if (node.type === "TSParenthesizedType") return comparedIn(node.typeAnnotation);
  const [generic] = node.type === "TSFunctionType" ? typeParametersOf(node) : [];
  const returns = generic && returnTypeOf(node);
  if (returns?.type !== "TSConditionalType") return undefined;
  const isGeneric = (part: t.Node): boolean =>
    part.type === "TSTypeReference" && dottedName(part.typeName)?.[0] === generic!.name;
  // Some write `(A & G) | G` in place of `A`.
  const strip = (part: t.Node): t.Node => {
    if (part.type === "TSParenthesizedType") return strip(part.typeAnnotation);
    const isPair = "types" in part && part.types.length === 2 && part.types.some(isGeneric);
    return isPair ? strip(part.types.find((each) => !isGeneric(each)) ?? part.types[0]!) : part;
  };
  return isGeneric(returns.checkType) ? strip(returns.extendsType) : undefined;
}

export function readConditional(node: t.TSConditionalType, origin: Origin, context: Context): Type {
  const { types } = context.reader;
  const [left, right] = [node.checkType, node.extendsType].map(comparedIn);
  if (left && right) {
    const [a, b] = [readOperand(left, context), readOperand(right, context)];
    const verdict = isIdentical(a, b);
    return verdict === undefined
      ? types.unreadable(
          origin,
          `whether \`${a.text}\` and \`${b.text}\` are the same type cannot be told`,
        )
      : types.at(origin, readType(verdict ? node.trueType : node.falseType, context));
  }
  const subject = readOperand(node.checkType, context);
  const name = parameterName(node.checkType, context);
  if (!name) return types.at(origin, choose(node, subject, origin, context));
  const leaves = alternativesOf(subject);
  const results = leaves.map((leaf) =>
    choose(node, leaf, origin, withGenerics(context, [[name, leaf]])),
  );
  // A union that comes through whole keeps its name, and with it its attributes.
  const isUnchanged = results.every((result, index) => result.id === leaves[index]!.id);
  if (isUnchanged) return types.at(origin, subject);
  const isFilter = results.every(
    ({ id, kind }, index) => kind === "never" || id === leaves[index]!.id,
  );
  if (!isFilter) return types.union(origin, results);
  const kept = new Set(results.map(({ id }) => id));
  return narrowed(types, origin, subject, (part) =>
    types.union(
      origin,
      alternativesOf(part).filter(({ id }) => kept.has(id)),
    ),
  );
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
  // `[T] extends [U]` is how a check is kept from distributing.
  const operands = [subject, target].flatMap((type) =>
    type.kind === "tuple" ? type.elements.map((element) => element.type) : [type],
  );
  const unclear = operands.map(unclearPart).find(Boolean);
  return unclear
    ? blocked(types, origin, unclear, "a known type")
    : types.unreadable(
        origin,
        `whether \`${subject.text}\` extends \`${target.text}\` cannot be told`,
      );
}
