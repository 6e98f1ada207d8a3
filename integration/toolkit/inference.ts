// Checked by tsc against the packed declarations, and never run.
import {
  attr,
  defineAttribute,
  defineDerive,
  type Expression,
  type Infer,
  type Override,
  type Spanned,
  type Type,
} from "derive.macro/toolkit";

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

const field = attr.object({
  name: attr.string().positional(),
  size: attr.number().optional(),
  flag: attr.flag().conflicts("size"),
  mode: attr.oneOf("a", "b").default("a"),
  auto: attr.number().default("auto"),
  names: attr.list(attr.identifier()).default([]),
  types: attr.record(attr.type().repeated()),
  with: attr.function().override(),
  length: attr
    .string()
    .tryMap((text) => text.length)
    .spanned(),
  inner: attr.object({ on: attr.boolean() }).flatten(),
});

export const inferred: Same<
  Infer<typeof field>,
  {
    name: string;
    size: number | undefined;
    flag: boolean;
    mode: "a" | "b";
    auto: number | "auto";
    names: string[];
    types: Map<string, Type[]>;
    with: Override<Expression>;
    length: Spanned<number>;
    inner: { on: boolean };
  }
> = true;

const my = defineAttribute("my", { field, type: attr.string() });

defineDerive({
  name: "Mine",
  // @ts-expect-error -- not a shape
  supports: ["class"],
  attributes: [my],
  expand(input, cx) {
    cx.attribute(my, input).toUpperCase();
    // @ts-expect-error -- a type's attribute is not a field's
    cx.attribute(my, input.fields[0]!).toUpperCase();
  },
});

@my("a")
export class Decorated {
  @my({ name: "x" }) x = 1;
  @my y = 2;
}
