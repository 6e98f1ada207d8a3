// A value does not carry the attributes of its type, so the runtime cannot honour them by itself.
import type { Field, Type } from "../../model/types/model.ts";
import { remember } from "../../syntax/lazy.ts";
import { childTypes } from "../walk.ts";
import { lineageOf } from "./classes.ts";

export interface Marks {
  /** The fields with attributes that a value can hold, and that no member of its own sees to. */
  readonly fields: readonly Field[];
  /** It can hold a type from a declaration file whose companion alone knows its attributes. */
  readonly hasUnseen: boolean;
}

const NONE: Marks = { fields: [], hasUnseen: false };

/** Finds the marks of types, for one derive. `isMarked` tells whether its attributes are on a field. */
export function markFinder(
  derive: string,
  isMarked: (field: Field) => boolean,
): (type: Type) => Marks {
  const known = new Map<string, Marks>();
  const partsOf = (type: Type): readonly Type[] => {
    if (type.kind === "function") return [];
    if (type.kind === "unreadable") return type.arguments ?? [];
    if (type.kind !== "named") return childTypes(type);
    const { definition } = type;
    if (!definition.isClass) return [definition.body];
    if (definition.shape === "enum") return [];
    const lineage = lineageOf(definition);
    const handed = lineage.flatMap((each) => each.type.arguments);
    return lineage.some(({ derives }) => derives.includes(derive))
      ? handed
      : [definition.body, ...handed, ...(definition.contents ? [definition.contents] : [])];
  };
  return (root) =>
    remember(known, root.id, () => {
      const reached = new Map([[root.id, root]]);
      const fields: Field[] = [];
      let hasUnseen = false;
      for (const type of reached.values()) {
        if (known.get(type.id) === NONE) continue;
        if (type.kind === "object")
          fields.push(...type.fields.flatMap((field) => field.merged ?? field).filter(isMarked));
        if (type.kind === "named" && !type.definition.isClass)
          hasUnseen ||=
            /\.d\.[cm]?ts$/.test(type.definition.span.source.path) &&
            type.definition.derives.includes(derive);
        for (const part of partsOf(type)) reached.set(part.id, part);
      }
      if (fields.length > 0 || hasUnseen) return { fields, hasUnseen };
      // No part of a type without marks has any, so none of them is searched again.
      for (const id of reached.keys()) known.set(id, NONE);
      return NONE;
    });
}

/** A field that stands for several, with only the attributes that all of those have. */
export function withSharedAttributes(field: Field): Field {
  if (!field.merged || field.merged.length < 2) return field;
  const textOf = ({ name, args }: Field["attributes"][number]): string =>
    JSON.stringify([name, args?.map(describe)]);
  const attributes = field.attributes.filter((attribute) =>
    field.merged!.every((each) => each.attributes.map(textOf).includes(textOf(attribute))),
  );
  return Object.create(field, { attributes: { value: attributes } }) as Field;
}

function describe(meta: NonNullable<Field["attributes"][number]["args"]>[number]): unknown {
  const { source, start, end } = meta.span;
  if (meta.kind === "pair") return [meta.name, describe(meta.value)];
  // A name may mean something else in another file.
  const scope = meta.kind === "literal" ? "" : source.path;
  return "items" in meta ? meta.items.map(describe) : [scope, source.text.slice(start, end)];
}
