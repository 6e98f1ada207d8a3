import type * as t from "@babel/types";
import { markedName } from "../../model/marks.ts";
import type { Type } from "../../model/types/model.ts";
import { changeCase } from "../../toolkit/index.ts";
import type { Block, Helper } from "../emit/output.ts";
import type { Destination } from "../file-expansion.ts";

function findHelper(block: Block | undefined, key: string): Helper | undefined {
  return block && (block.helpers.get(key) ?? findHelper(block.parent, key));
}

/** A reference to the helper for `key`. If there is none yet, it is made and given to `define`. */
export function requestHelper(
  { block }: Destination,
  hint: string,
  key: string,
  define: (helper: Helper) => void,
): t.Identifier {
  let helper = findHelper(block, key);
  if (!helper) {
    helper = { hint, block };
    block.helpers.set(key, helper);
    define(helper);
  }
  return markedName(hint, { kind: "helper", helper });
}

export const helperOf = (
  to: Destination,
  hint: string,
  key: string,
  value: t.Expression,
): t.Identifier => requestHelper(to, hint, key, (helper) => (helper.value = value));

/** A word for a type, to go into a helper's name. */
export function labelOf(type: Type): string {
  switch (type.kind) {
    case "named":
    case "builtin":
    case "parameter":
      return type.name.replace(/^./, (first) => first.toUpperCase());
    case "array":
      return `${labelOf(type.element)}List`;
    case "set":
      return `${labelOf(type.element)}Set`;
    case "map":
      return `${labelOf(type.value)}Map`;
    case "object":
      return type.index ? "Record" : "Object";
    case "union": {
      const present = type.members.filter(({ kind }) => kind !== "null" && kind !== "undefined");
      return present.length === 1 ? `Maybe${labelOf(present[0]!)}` : "Union";
    }
    default:
      return changeCase(type.kind, "PascalCase");
  }
}
