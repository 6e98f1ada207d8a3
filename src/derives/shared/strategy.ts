// How the derives that walk a value treat each type.
import {
  type ArrayType,
  type DeriveInput,
  isPrimitive,
  leavesOf,
  type MacroContext,
  type MapType,
  type ObjectType,
  resolve,
  type SetType,
  type TupleType,
  type Type,
  type UnionType,
} from "../../toolkit/index.ts";

export type Structure = ArrayType | TupleType | SetType | MapType | ObjectType | UnionType;

export type Strategy =
  /** `derived` is set for an enum or alias that has the trait itself. */
  | { kind: "primitive"; type: Type; key: Type; derived: DeriveInput | undefined }
  /** It has the trait, and is called. */
  | { kind: "derived"; definition: DeriveInput }
  /** An enum class, whose instances are told apart by identity. */
  | { kind: "singletons"; definition: DeriveInput }
  /** Code is written for it. `key` is the type by its name, if it has one. */
  | { kind: "structure"; type: Structure; key: Type }
  | { kind: "date" }
  /** The value decides, at run time. */
  | { kind: "dynamic"; type: Type };

export const isNullish = (type: Type): boolean => /^(null|undefined)$/.test(resolve(type).kind);

export const allowsUndefined = (type: Type): boolean =>
  leavesOf(type).some((leaf) =>
    /^(undefined|unknown|parameter|unreadable)$/.test(resolve(leaf).kind),
  );

/** A class and its ancestors whose source is known, nearest first. */
export const lineageOf = (input: DeriveInput | undefined): DeriveInput[] =>
  input ? [input, ...lineageOf(input.superclass?.definition)] : [];

/** Whether a class has `member`, by hand or from `derive`, itself or by inheritance. */
export const hasMember = (input: DeriveInput, member: string, derive: string): boolean =>
  [...input.methods, ...input.closures].some(({ name }) => name === member) ||
  lineageOf(input).some(({ derives }) => derives.includes(derive));

/** Whether a class has state that only `member` could reach, and surely lacks that member. */
export const isClosed = (input: DeriveInput, member: string, derive: string): boolean =>
  !input.open && input.fields.some((field) => field.private) && !hasMember(input, member, derive);

/** The `T` of `T | null`. Generated code lets `null` and `undefined` pass wherever it expects a value. */
function withoutNullish(type: Type): Type {
  const present = type.kind === "union" ? type.members.filter((member) => !isNullish(member)) : [];
  return type.kind === "union" && present.length === 1 && type.members.length > 1
    ? present[0]!
    : type;
}

export function strategyOf(
  written: Type,
  derive: string,
  cx: MacroContext,
  key = written,
): Strategy {
  const type = withoutNullish(written);
  if (type !== written) return strategyOf(type, derive, cx);
  if (type.kind === "named") return namedStrategy(type, derive, cx);
  if (type.kind === "unreadable" && type.forbidden)
    cx.error(type, type.reason, {
      help: `derive \`${derive}\` on it there, or declare it in this file`,
    });
  if (isPrimitive(type)) return { kind: "primitive", type, key, derived: undefined };
  switch (type.kind) {
    case "builtin":
      return type.name === "Date" ? { kind: "date" } : { kind: "dynamic", type };
    case "object":
      // With methods, or with nothing declared, it says too little about what its values hold.
      return type.methods.length > 0 || (type.fields.length === 0 && !type.index)
        ? { kind: "dynamic", type }
        : { kind: "structure", type, key };
    case "array":
    case "tuple":
    case "set":
    case "map":
    case "union":
      return { kind: "structure", type, key };
    default:
      return { kind: "dynamic", type };
  }
}

function namedStrategy(type: Type & { kind: "named" }, derive: string, cx: MacroContext): Strategy {
  const { definition } = type;
  const isDerived =
    definition.derives.includes(derive) &&
    (definition.isClass || definition.reference !== undefined);
  if (definition.isClass) {
    if (isDerived) return { kind: "derived", definition };
    return definition.shape === "enum" && definition.reference
      ? { kind: "singletons", definition }
      : { kind: "dynamic", type };
  }
  if (!isDerived) return strategyOf(definition.body, derive, cx, type);
  return isPrimitive(type)
    ? { kind: "primitive", type: resolve(type), key: type, derived: definition }
    : { kind: "derived", definition };
}

/** For the input itself, when it is no class. Its own members are what is being written. */
export function rootStrategy(input: DeriveInput, derive: string, cx: MacroContext): Strategy {
  const { body, type } = input;
  return body.kind === "object"
    ? { kind: "structure", type: body, key: type }
    : strategyOf(body, derive, cx, type);
}
