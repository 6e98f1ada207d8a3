// Sorts types into the cases that a walker tells apart.
import { resolve } from "../../model/types/factory.ts";
import type * as m from "../../model/types/model.ts";
import { isPrimitive } from "../walk.ts";

/** A class, interface, alias or enum. */
export interface NamedCase<Kind extends string> {
  readonly kind: Kind;
  readonly type: m.NamedType;
  readonly definition: m.DeriveInput;
}

export type TypeCase =
  /** All its values are primitives: a keyword, a literal, a template, or a union of those. */
  | { readonly kind: "primitive"; readonly type: m.Type }
  /** `T | null`, `T | undefined` or both. */
  | { readonly kind: "nullable"; readonly type: m.UnionType; readonly present: m.Type }
  /** It has the derive itself, so its member is there to be called. */
  | NamedCase<"derived">
  /** A class without the derive. */
  | NamedCase<"class">
  /** An interface, alias or enum without the derive. */
  | NamedCase<"alias">
  | m.ArrayType
  | m.TupleType
  | m.SetType
  | m.MapType
  | m.ObjectType
  | m.UnionType
  | m.BuiltinType
  | m.FunctionType
  | m.ParameterType
  | m.UnknownType
  | m.UnreadableType;

export const isNullish = (type: m.Type): boolean => /^(null|undefined)$/.test(resolve(type).kind);

/** The `T` of `T | null | undefined`, or else the type itself. */
export function withoutNullish(type: m.Type): m.Type {
  const present = type.kind === "union" ? type.members.filter((each) => !isNullish(each)) : [];
  return present.length === 1 ? present[0]! : type;
}

function classifyNamed(type: m.NamedType, derive: string): TypeCase {
  const { definition } = type;
  // A companion that cannot be imported is no use, while an instance carries its members along.
  const isCallable = definition.isClass || definition.reference !== undefined;
  if (isCallable && definition.derives.includes(derive))
    return { kind: "derived", type, definition };
  return { kind: definition.isClass ? "class" : "alias", type, definition };
}

export function classify(type: m.Type, derive: string): TypeCase {
  if (type.kind === "named") return classifyNamed(type, derive);
  const present = withoutNullish(type);
  if (present !== type) return { kind: "nullable", type: type as m.UnionType, present };
  return isPrimitive(type) ? { kind: "primitive", type } : (type as TypeCase);
}

/** An array is a tuple that is all rest. */
export const asTuple = (type: m.ArrayType | m.TupleType): m.TupleType =>
  type.kind === "tuple"
    ? type
    : { ...type, kind: "tuple", elements: [{ type: type.element, optional: false, rest: true }] };
