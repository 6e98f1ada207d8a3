// The attributes in the third argument of `derive`.
import { argumentAttributes } from "./attributes.ts";
import { changed } from "../types/factory.ts";
import type { Attribute, Field, Meta, Method, Variant } from "../types/model.ts";
import type { Context } from "../evaluate/context.ts";

/** Splits the third argument of `derive` into the attributes of the type and those of its parts. */
export function readArguments(
  items: readonly Meta[],
  { reader }: Context,
): { own: Attribute[]; parts: Record<"fields" | "variants", (Meta & { kind: "pair" })[]> } {
  const entries = (meta: Meta, what: string): (Meta & { kind: "pair" })[] => {
    const list = meta.kind === "object" ? meta.items : [meta];
    for (const item of list)
      if (item.kind !== "pair")
        reader.problems.error(
          item,
          `${what} must be written out as \`{ name: value }\`, as they are read at compile time`,
        );
    return list.filter((item) => item.kind === "pair");
  };
  const pairs = items.flatMap((item) => entries(item, "attributes"));
  const partsOf = (name: string): (Meta & { kind: "pair" })[] =>
    pairs
      .filter((pair) => pair.name === name)
      .flatMap((pair) => entries(pair.value, name))
      .filter((part) => entries(part.value, "attributes"));
  return {
    own: argumentAttributes(pairs.filter(({ name }) => name !== "fields" && name !== "variants")),
    parts: { fields: partsOf("fields"), variants: partsOf("variants") },
  };
}

export const attributesIn = (part: Meta & { kind: "pair" }): Attribute[] =>
  argumentAttributes(part.value.kind === "object" ? part.value.items : []);

export function annotate<T extends Field | Variant | Method>(
  items: readonly T[],
  parts: (Meta & { kind: "pair" })[],
): readonly T[] {
  if (parts.length === 0) return items;
  return items.map((item) => {
    const added = parts
      .filter(
        ({ name }) =>
          name === item.name || ("private" in item && item.private && name === `#${item.name}`),
      )
      .flatMap(attributesIn);
    return added.length > 0
      ? changed(item, { attributes: [...item.attributes, ...added] } as unknown as Partial<T>)
      : item;
  });
}
