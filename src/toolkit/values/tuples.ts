import type { TupleType, Type } from "../../model/types/model.ts";
import { type Expression, quote, type Statement } from "../quote.ts";

/**
 * Code for each element of a tuple, in order. `visit` gets the element's type and its index.
 * A rest element becomes a loop, which needs the tuple's `length`.
 */
export function eachElement(
  { elements }: TupleType,
  length: Expression,
  visit: (type: Type, index: Expression) => Statement[],
): Statement[] {
  const restAt = elements.findIndex(({ rest }) => rest);
  const fromEnd = (count: number): Expression =>
    count === 0 ? length : quote.expression`${length} - ${count}`;
  return elements.flatMap(({ type, rest }, index) => {
    if (!rest)
      return visit(
        type,
        restAt >= 0 && index > restAt
          ? fromEnd(elements.length - index)
          : quote.expression`${index}`,
      );
    return quote.statements`
      for (let index = ${index}; index < ${fromEnd(elements.length - index - 1)}; index++) {
        ${visit(type, quote.expression`index`)};
      }
    `;
  });
}

/** Whether the element that `eachElement` is at may be absent. */
export const isOptionalAt = ({ elements }: TupleType, index: Expression): boolean =>
  index.type === "NumericLiteral" && elements[index.value]!.optional;
