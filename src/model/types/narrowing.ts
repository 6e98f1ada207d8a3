// What a declaration demands of its values holds for a narrower type too, as for `Extract<U, X>`.
// An operator that takes the name off would lose it, so its result gets a name that remembers.
import { type Origin, resolve, type TypeFactory } from "./factory.ts";
import type { Attribute, DeriveInput, Field, Meta, Type } from "./model.ts";

const isRule = ({ name, loose }: Attribute): boolean => name === "check" && !loose;

const isVersion = (meta: Meta): boolean =>
  meta.kind === "object"
    ? meta.items.some(isVersion)
    : meta.kind === "pair" && meta.name === "version";

/** No other attribute counts, since a name shows in schemas and in `Debug`. */
const isDemand = (attribute: Attribute): boolean =>
  isRule(attribute) || (attribute.name === "serde" && Boolean(attribute.args?.some(isVersion)));

export const hasRules = ({ attributes, replaces = [] }: Field): boolean =>
  attributes.some(isRule) || replaces.some(hasRules);

/** The fields of a struct remember it themselves, by their `owners`. */
function declarationOf(type: Type): DeriveInput | undefined {
  if (type.kind !== "named" || type.definition.isClass) return undefined;
  const { body } = type.definition;
  const isStruct = body.kind === "object" && !body.index;
  return isStruct || resolve(body).kind === "unreadable" ? undefined : type.definition;
}

const demands = ({ attributes, narrows, renames }: DeriveInput): boolean =>
  attributes.some(isDemand) || narrows.length > 0 || Boolean(renames && holdsDemands(renames));

function holdsDemands(type: Type, seen = new Set<string>()): boolean {
  if (seen.has(type.id)) return false;
  seen.add(type.id);
  if (type.kind === "union") return type.members.some((member) => holdsDemands(member, seen));
  const definition = declarationOf(type);
  return definition !== undefined && (demands(definition) || holdsDemands(definition.body, seen));
}

/** The aliases with demands on the way from a type to its structure. */
export function demandingAliases(type: Type): DeriveInput[] {
  const definition = declarationOf(type);
  if (!definition) return [];
  return [...(demands(definition) ? [definition] : []), ...demandingAliases(definition.body)];
}

/** What `narrow` makes of a type. It must distribute over a union, and give only values of the type. */
export function narrowed(
  types: TypeFactory,
  origin: Origin,
  type: Type,
  narrow: (part: Type) => Type,
): Type {
  const plain = narrow(type);
  if (plain.id === type.id || /^(never|unreadable)$/.test(plain.kind) || !holdsDemands(type))
    return plain;
  const again = (part: Type): Type => narrowed(types, origin, part, narrow);
  if (type.kind === "union") return types.union(origin, type.members.map(again));
  const definition = declarationOf(type)!;
  const body = again(definition.body);
  return demands(definition) ? types.analysis.narrower(origin, body, definition) : body;
}
