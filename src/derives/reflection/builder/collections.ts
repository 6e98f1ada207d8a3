// `@builder({ each })`: the kinds of collection that can be filled an item at a time.
import {
  type Expression,
  isNullish,
  leavesOf,
  type MacroContext,
  quote,
  resolve,
  runtime,
  type Type,
  type TypeNode,
} from "../../../toolkit/index.ts";
import type { Slot } from "./slots.ts";

export interface Collection {
  /** The arguments of the setter for one item. */
  signature: TypeNode;
  /** An item is a key and a value. */
  keyed: boolean;
  /** A new collection of what `base` has, if it is there, and then of `items`. */
  extend(base: Expression, items: Expression): Expression;
}

const concat: Collection["extend"] = (base, items) =>
  quote.expression`[...(${base} ?? []), ...${items}]`;

const list = (item: Type | TypeNode, extend = concat): Collection => ({
  signature: quote.type`[item: ${item}]`,
  keyed: false,
  extend,
});

const keyed = (
  { key, value }: { key: Type; value: Type },
  extend: Collection["extend"],
): Collection => ({
  signature: quote.type`[key: ${key}, value: ${value}]`,
  keyed: true,
  extend,
});

function collectionOf(written: Type): Collection | undefined {
  const [type, second] = leavesOf(written)
    .filter((leaf) => !isNullish(leaf))
    .map(resolve);
  if (!type || second) return undefined;
  if (type.kind === "unknown")
    return (type.hint && collectionOf(type.hint)) ?? list(quote.type`unknown`);
  if (type.kind === "array") return list(type.element);
  if (type.kind === "object" && type.index && type.fields.length === 0)
    return keyed(
      type.index,
      (base, items) => quote.expression`{ ...${base}, ...Object.fromEntries(${items}) }`,
    );
  if (type.kind !== "set" && type.kind !== "map") return undefined;
  const name = type.kind === "set" ? "Set" : "Map";
  const extend: Collection["extend"] = (base, items) =>
    quote.expression`new ${type.hashed ? runtime(`Hash${name}`) : quote.global(name)}(${concat(base, items)})`;
  return type.kind === "set" ? list(type.element, extend) : keyed(type, extend);
}

export function collectionFor(
  { each, type, name }: Slot,
  cx: MacroContext,
): Collection | undefined {
  if (!each) return undefined;
  const collection = collectionOf(type!);
  if (!collection)
    cx.error(
      each,
      `\`each\` needs an array, a set, a map or a record, and \`${name}\` is \`${type!.text}\``,
    );
  return collection;
}
