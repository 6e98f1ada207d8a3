// What a type is on the wire, and where in the user's types a generator is.
import {
  type ArrayType,
  childTypes,
  type DeriveInput,
  type Expression,
  type Field,
  type Identifier,
  type LiteralType,
  type MapType,
  type NamedCase,
  type ObjectType,
  type ParameterType,
  type Primitive,
  quote,
  resolve,
  type SetType,
  type TupleType,
  type Type,
  type UnionType,
  type Variant,
  type Walk,
} from "../../../toolkit/index.ts";
import { holdsTags, readsTagsIn, typeRules } from "../../check/index.ts";
import type { VariantOptions } from "./attributes.ts";

export type Direction = "Serialize" | "Deserialize" | "JsonSchema";

/** "native" is no JSON, but a value such as a `Date` that a reader takes as it is. */
export type JsonKind = "null" | "boolean" | "number" | "string" | "array" | "object" | "native";

export interface Builtin {
  /** What it is written as comes first. */
  kinds: JsonKind[];
  read(json: Expression, depth: Expression, zone: string | undefined): Expression;
  write(value: Expression, key: Expression, depth: Expression): Expression;
}

export interface WireVariant {
  variant: Variant;
  options: VariantOptions;
  /** What is written, and then the aliases. A value that only the running program knows is an expression. */
  names: [Primitive | Expression, ...string[]];
  isUsed: boolean;
}

/** A function of the user's that stands in for a type, in one direction. */
export interface Converter {
  call: Expression;
  /** The type of its parameter, where that is written down. */
  takes: Type | undefined;
}

/** The cases of serde's walkers. */
export type Wire =
  | (Plain & { kind: "string" | "number" | "boolean" | "null" | "undefined" | "never" })
  | (Plain & { kind: "literal"; value: LiteralType["value"] })
  /** One variant of an enum that renames it. */
  | (Plain & { kind: "member"; variant: WireVariant })
  | (Plain & { kind: "pattern"; pattern: string })
  | (Plain & { kind: "builtin"; builtin: Builtin })
  | (Plain & { kind: "any"; objectOnly?: boolean })
  /** It is named in the `types` of a type that holds it. */
  | (Plain & { kind: "converted"; converter: Converter })
  | NamedCase<"derived">
  /** A class with a `toJSON` of its own, or a static `fromJSON` or `from`. */
  | NamedCase<"manual">
  /** Code is written from its declaration. */
  | NamedCase<"declared">
  | Structure<ParameterType | ArrayType | TupleType | SetType | MapType | ObjectType | UnionType>;

interface Plain {
  type: Type;
}

type Structure<T extends Type> = T extends Type ? { kind: T["kind"]; type: T } : never;

export interface State {
  readonly direction: Direction;
  /** The zone of the field's times that have no offset. */
  readonly zone?: string;
  /** The `types` of the types around, and a text that tells this set of them from any other. */
  readonly converters?: { readonly id: string; readonly byName: ReadonlyMap<string, Expression> };
  /** The schema generators' doc tags count as rules here. */
  readonly readsTags?: boolean;
  /** The walk is under a type that derives `FromStrings`, whose input may hold files. */
  readonly takesFiles?: boolean;
}

export type Site = Walk<State, Expression, Wire>;

/** For looking ahead, with nothing reported. */
export const quietly = (site: Site): Site =>
  site.withContext({ ...site.cx, error() {}, warn() {} });

export const inZone = (site: Site, zone: string | undefined): Site =>
  zone === site.state.zone ? site : site.withState({ ...site.state, zone });

/** The site inside a declaration or a field, as far as rules go. Writing has none. */
export function withRulesOf(owner: DeriveInput | Field, site: Site): Site {
  const readsTags = site.state.direction !== "Serialize" && readsTagsIn(owner, site);
  return readsTags === Boolean(site.state.readsTags)
    ? site
    : site.withState({ ...site.state, readsTags });
}

/** An alias with rules is read by a function of its own, and so must not be opened. */
export const hasRules = (type: Type, site: Site): boolean =>
  site.state.direction !== "Serialize" && typeRules(type, site).length > 0;

/** A zone reaches the dates in lists, maps and unions, and stops at a type that has fields. */
export function holdsDate(root: Type): boolean {
  const reached = new Set([resolve(root)]);
  for (const type of reached) {
    if (type.kind === "builtin" && type.name === "Date") return true;
    if (type.kind !== "object" || type.fields.length === 0)
      for (const child of childTypes(type)) reached.add(resolve(child));
  }
  return false;
}

/** One type needs a function for each zone, set of converters and reading of tags that bears on it. */
export const stateKey = ({ direction, zone, converters, readsTags }: State, type: Type): string =>
  `${direction} ${zone && holdsDate(type) ? zone : ""} ${converters?.id ?? ""}${readsTags && holdsTags(type) ? " tags" : ""}`;

/** A helper that is no function of a walk's operands, such as a constant. */
export const constantFor = (
  name: string,
  type: Type,
  site: Site,
  build: () => unknown,
  variation = "",
): Identifier =>
  site.cx.helper(
    name,
    [type, stateKey(site.state, type) + variation],
    () => quote.expression`${build()}`,
  );
