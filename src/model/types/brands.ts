// What makes two types differ to the checker, though their values are alike: brands and `readonly`.
// Derives see one type. Conditional types must see two.
import type { Type } from "./model.ts";

export interface Refinement {
  brands: readonly Type[];
  readonly: boolean;
}

const REFINEMENT = Symbol.for("derive.macro.refinement");

const ownRefinement = (type: Type): Refinement | undefined =>
  (type as { [REFINEMENT]?: Refinement })[REFINEMENT];

/** That of a type, together with those of the aliases on the way to its structure. */
export function refinementOf(type: Type): Refinement {
  const own = ownRefinement(type) ?? { brands: [], readonly: false };
  if (type.kind !== "named" || type.definition.isClass) return own;
  const inner = refinementOf(type.definition.body);
  return { brands: [...own.brands, ...inner.brands], readonly: own.readonly || inner.readonly };
}

/** A copy with the same id. */
export function refined(type: Type, changes: Partial<Refinement>): Type {
  const value = { brands: [], readonly: false, ...ownRefinement(type), ...changes };
  const descriptors = Object.getOwnPropertyDescriptors(type);
  return Object.defineProperties(
    {},
    { ...descriptors, [REFINEMENT]: { value, enumerable: true } },
  ) as Type;
}

export const asReadonly = (type: Type, readonly = true): Type =>
  /^(array|tuple|set|map)$/.test(type.kind) ? refined(type, { readonly }) : type;

/** Like a type's id, but different for each refinement. */
export function identityOf(type: Type): string {
  const own = ownRefinement(type);
  if (!own) return type.id;
  return [type.id + (own.readonly ? "r" : ""), ...own.brands.map(({ id }) => id)].join("&");
}

/** The name of a field that no value has. `_tag`, `_type` and `__typename` are real data in many APIs. */
export const isBrandName = (name: string): boolean =>
  /^_+(brand|opaque|flavou?r|nominal|phantom)|^_+\w+Brand$/i.test(name);
