// Svelte's `$state(x)` and `$derived(x)` are no calls: its compiler wants them as a field's whole initialiser.
import * as t from "@babel/types";
import { dottedName } from "../../syntax/compat.ts";
import { unwrap } from "../../syntax/nodes.ts";

/** The use of a rune that a value is, with its variants such as `$state.raw`. */
export function runeIn(
  value: t.Node | null | undefined,
  name: "$state" | "$derived",
): t.CallExpression | undefined {
  const node = value && unwrap(value);
  return t.isCallExpression(node) && dottedName(node.callee)?.[0] === name ? node : undefined;
}

/** What a field starts as. */
export function withoutRune(
  value: t.Expression | null | undefined,
): t.Expression | null | undefined {
  const state = runeIn(value, "$state");
  return state ? (state.arguments[0] as t.Expression | undefined) : value;
}
