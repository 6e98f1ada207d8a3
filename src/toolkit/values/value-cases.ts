// Sorts types into the cases that a walk over values in memory tells apart.
import { leavesOf, objectOf, resolve } from "../../model/types/factory.ts";
import type * as m from "../../model/types/model.ts";
import type { Expression } from "../quote.ts";
import { isPrimitive } from "../walk.ts";
import { classify, type TypeCase } from "../walker/classify.ts";
import type { KnownTags } from "../walker/dispatch.ts";
import { lineageOf } from "./classes.ts";

/** The fields of an interface, an object type or a class. */
export interface Struct {
  readonly kind: "struct";
  /** The type by its name, if it has one. */
  readonly type: m.Type;
  readonly body: m.ObjectType;
  /** Its values may be instances, whose other properties count too. */
  readonly isInstance: boolean;
  /** In a union, the tags that were tested on the way here. */
  readonly tags: KnownTags;
  /** Under `namesVariants`, the variant that it is. */
  readonly variant?: m.Variant;
}

export type ValueCase =
  /** `named` is the enum or alias that stands for it, and `derived` says that this has the derive. */
  | { kind: "primitive"; type: m.Type; named?: m.NamedType; derived?: boolean }
  /** An enum class without the derive. Its instances are told apart by identity. */
  | { kind: "enumClass"; definition: m.DeriveInput }
  | { kind: "date" }
  /** The value decides, at run time. */
  | { kind: "dynamic"; type: m.Type }
  | Struct
  | Extract<
      TypeCase,
      { kind: "nullable" | "derived" | "alias" | "parameter" | "union" | "array" | "tuple" }
    >
  | m.SetType
  | m.MapType;

/** The entries of a struct outside its declared fields, which a walk must see to. */
export interface Entries {
  /** The objects that hold them, one for each operand. */
  readonly holders: Expression[];
  /** The function for a value. */
  readonly each: Expression;
  /** To pass to the runtime last: the declared keys, and the function for a value under a symbol. */
  readonly options: Expression[];
}

export const structOf = (type: m.Type, isInstance = false): Struct => ({
  kind: "struct",
  type,
  body: objectOf(type)!,
  isInstance,
  tags: [],
});

/** Whether an index signature covers symbols. Other entries under symbols are of unknown type. */
export const hasSymbolKeys = ({ index }: m.ObjectType): boolean =>
  index !== undefined && leavesOf(index.key).some((leaf) => resolve(leaf).kind === "symbol");

/** With methods, or with nothing declared, an object type says too little about what its values hold. */
const isVague = ({ methods, fields, index }: m.ObjectType): boolean =>
  methods.length > 0 || (fields.length === 0 && !index);

/** `needsType` tells whether the runtime, which sees only values, would miss something about a type. */
export function classifyValue(
  type: m.Type,
  derive: string,
  needsType: (type: m.Type) => boolean,
): ValueCase {
  const found = classify(type, derive);
  const dynamic = { kind: "dynamic", type } as const;
  if (type.kind === "named" && !type.definition.isClass) {
    const { body } = type.definition;
    const derived = found.kind === "derived";
    if (isPrimitive(type) && (derived || body.kind !== "named"))
      return { kind: "primitive", type: resolve(type), named: type, derived };
  }
  switch (found.kind) {
    case "class": {
      const { definition } = found;
      if (definition.shape === "enum")
        return definition.reference ? { kind: "enumClass", definition } : dynamic;
      if (!needsType(type)) return dynamic;
      if (lineageOf(definition).some(({ derives }) => derives.includes(derive)))
        return { ...found, kind: "derived" };
      return structOf(type, true);
    }
    case "object":
      return isVague(found) && !needsType(type) ? dynamic : structOf(type, isVague(found));
    case "builtin":
      return found.name === "Date" ? { kind: "date" } : dynamic;
    case "function":
    case "unknown":
    case "unreadable":
      return dynamic;
    default:
      return found;
  }
}
