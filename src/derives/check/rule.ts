// What a rule is, and which values it bears on.
import { type Expression, leavesOf, resolve, type Span, type Type } from "../../toolkit/index.ts";

/** Each format, with the lengths of its shortest and longest texts. */
export const FORMATS = {
  email: [3, Infinity],
  uuid: [36, 36],
  uri: [2, Infinity],
  hostname: [1, 253],
  ipv4: [7, 15],
  ipv6: [2, 45],
  date: [10, 10],
  time: [9, Infinity],
  "date-time": [20, Infinity],
  duration: [3, Infinity],
} as const;

export type Format = keyof typeof FORMATS;
export type BoundKey = "minimum" | "maximum" | "exclusiveMinimum" | "exclusiveMaximum";
export type CountKey = "minLength" | "maxLength" | "minItems" | "maxItems";

interface Keyed<Key, Value> {
  readonly key: Key;
  readonly value: Value;
  /** The user's own message. */
  readonly message: string | undefined;
  readonly span: Span;
}

export interface TestRule extends Keyed<"test", Expression> {
  /** It runs once these fields are valid, and its issue is at the last of them. */
  readonly fields?: readonly string[];
  /** Fields that `Partial` or the like made optional. It runs only when they are there. */
  readonly needs?: readonly string[];
}

/** One key of a `@check`, or one doc tag of a schema generator. */
export type Rule =
  | Keyed<BoundKey, number | bigint | Date>
  | Keyed<"multipleOf", number | bigint>
  | Keyed<"integer" | "uniqueItems", true>
  | Keyed<CountKey, number>
  /** It has no `g` or `y` flag, so it keeps no state. */
  | Keyed<"pattern", RegExp>
  | Keyed<"format", Format>
  | Keyed<"each", readonly Rule[]>
  | TestRule;

/** The same for a rule whichever way it was reached, and for no other. */
export const ruleKey = ({ key, span }: Rule): string => `${key} ${span.start} ${span.source.path}`;

/** The kinds of value that rules are about. A rule passes over values of any other kind. */
export type Subject = "number" | "bigint" | "Date" | "string" | "array" | "set" | "map" | "record";

const COLLECTIONS: readonly Subject[] = ["array", "set", "map", "record"];
const SUBJECTS: readonly Subject[] = ["number", "bigint", "Date", "string", ...COLLECTIONS];

/** The kinds that a rule is about. A `test` is about anything. */
export function subjectsOf({ key, value }: Rule): readonly Subject[] {
  if (key === "test") return SUBJECTS;
  if (/Items$|^each$/.test(key)) return COLLECTIONS;
  if (/Length$|^pattern$|^format$/.test(key)) return ["string"];
  return value instanceof Date ? ["Date"] : ["number", "bigint"];
}

/** A subclass of `Array`, `Set`, `Map` or `Date` counts as what it extends. */
function structureOf(leaf: Type): Type {
  const type = resolve(leaf);
  return type.kind === "named" ? (type.definition.contents ?? type) : type;
}

/** "open" may be of any kind, and "other" is of none that rules are about. */
export type Kind = Subject | "nullish" | "open" | "other";

export function kindOf(leaf: Type): Kind {
  const type = structureOf(leaf);
  switch (type.kind) {
    case "number":
    case "bigint":
    case "string":
    case "array":
    case "set":
    case "map":
      return type.kind;
    case "template":
      return "string";
    case "tuple":
      return "array";
    case "literal":
      return typeof type.value === "boolean" ? "other" : (typeof type.value as Subject);
    case "null":
    case "undefined":
      return "nullish";
    case "builtin":
      return type.name === "Date" ? "Date" : "other";
    case "object":
      return type.index || type.fields[0]?.key ? "record" : "other";
    case "unknown":
    case "parameter":
    case "unreadable":
      return "open";
    default:
      return "other";
  }
}

export const kindsIn = (types: readonly Type[]): Set<Kind> =>
  new Set(types.flatMap((type) => leavesOf(type)).map(kindOf));

/** The kinds of the types' values that a rule is about. */
export function subjectsIn(rule: Rule, types: readonly Type[]): Subject[] {
  const kinds = kindsIn(types);
  return subjectsOf(rule).filter((subject) => kinds.has(subject) || kinds.has("open"));
}

/** The types of the elements or values of the collections among `types`, which `each` is about. */
export const itemsOf = (types: readonly Type[]): Type[] =>
  types
    .flatMap((type) => leavesOf(type))
    .flatMap((leaf): Type[] => {
      const type = structureOf(leaf);
      if (type.kind === "array" || type.kind === "set") return [type.element];
      if (type.kind === "tuple") return type.elements.map((element) => element.type);
      if (type.kind === "map") return [type.value];
      if (type.kind === "object" && kindOf(type) === "record")
        return [
          ...type.fields.map((field) => field.type),
          ...(type.index ? [type.index.value] : []),
        ];
      return kindOf(type) === "open" ? [type] : [];
    });
