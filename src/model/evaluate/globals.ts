// The types that need no import: built-in objects, collections and TypeScript's utility types.
import { isAssignable } from "../types/assignable.ts";
import { omit, partial, pick, record, required } from "../types/mapping.ts";
import { narrowed } from "../types/narrowing.ts";
import {
  alternativesOf,
  blocked,
  filterUnion,
  indexInto,
  keysOf,
  literalsOf,
  unclearPart,
  withoutNullish,
} from "../types/operators.ts";
import { leavesOf, type Origin, resolve, type TypeFactory } from "../types/factory.ts";
import type { KeywordType, Type } from "../types/model.ts";
import { asReadonly } from "../types/brands.ts";
import { type Signature, signatureOf } from "./signatures.ts";

export const ERROR_CLASSES = [
  "Error",
  "TypeError",
  "RangeError",
  "SyntaxError",
  "ReferenceError",
  "EvalError",
  "URIError",
];

const BUILTINS = new Set([
  ..."Date RegExp URL URLSearchParams ArrayBuffer SharedArrayBuffer DataView Buffer".split(" "),
  ..."Int8 Uint8 Uint8Clamped Int16 Uint16 Int32 Uint32 Float16 Float32 Float64 BigInt64 BigUint64"
    .split(" ")
    .map((name) => `${name}Array`),
  ..."Promise PromiseLike AsyncIterable AsyncIterableIterator AsyncIterator AsyncGenerator".split(
    " ",
  ),
  ..."Iterable IterableIterator Iterator Generator WeakMap WeakSet WeakRef".split(" "),
  ...ERROR_CLASSES,
]);

type Operator = (types: TypeFactory, origin: Origin, first: Type, second: Type) => Type;

const array: Operator = (types, origin, element) => types.array(origin, element);
const set: Operator = (types, origin, element) => types.set(origin, element);
const map: Operator = (types, origin, key, value) => types.map(origin, key, value);
const readonly =
  (operator: Operator): Operator =>
  (...args) =>
    asReadonly(operator(...args));
const same: Operator = (types, origin, type) => types.at(origin, type);

const selectMembers =
  (keep: boolean): Operator =>
  (types, origin, type, filter) => {
    const broken = unclearPart(type) ?? unclearPart(filter);
    if (broken) return blocked(types, origin, broken, "a known type");
    const unclear = alternativesOf(type).find((leaf) => isAssignable(leaf, filter) === undefined);
    if (unclear)
      return types.unreadable(
        origin,
        `whether \`${unclear.text}\` is a \`${filter.text}\` cannot be told`,
      );
    return filterUnion(types, origin, type, (leaf) => isAssignable(leaf, filter) === keep);
  };

const narrowing =
  (operator: Operator): Operator =>
  (types, origin, type, second) =>
    narrowed(types, origin, type, (part) => operator(types, origin, part, second));

const changeCase =
  (change: (text: string) => string): Operator =>
  (types, origin, type) => {
    const literals = literalsOf(type);
    if (!literals) return blocked(types, origin, type, "a union of literals");
    return types.union(
      origin,
      literals.map(({ span, value }) => types.literal({ span }, change(String(value)))),
    );
  };

const keywords =
  (...kinds: KeywordType["kind"][]): Operator =>
  (types, origin) =>
    types.union(
      origin,
      kinds.map((kind) => types.keyword({ span: origin.span }, kind)),
    );

function awaited(types: TypeFactory, origin: Origin, type: Type): Type {
  const seen = new Set<string>();
  const settled = (each: Type): Type[] =>
    leavesOf(each, seen).flatMap((leaf) => {
      const promise = resolve(leaf);
      const isPromise = promise.kind === "builtin" && promise.name.startsWith("Promise");
      return isPromise ? promise.arguments.flatMap(settled) : [leaf];
    });
  return types.union(origin, settled(type));
}

const ofFunction =
  (part: (types: TypeFactory, origin: Origin, type: Signature) => Type): Operator =>
  (types, origin, type) =>
    types.union(
      origin,
      leavesOf(type)
        .map(resolve)
        .map((leaf) =>
          leaf.kind === "function"
            ? part(types, origin, signatureOf(leaf))
            : blocked(types, origin, leaf, "a function type"),
        ),
    );

export function parameterTuple(
  types: TypeFactory,
  origin: Origin,
  { parameters }: Signature,
): Type {
  const elements = parameters.flatMap(({ type, optional, rest }) => {
    const list = rest ? resolve(type) : undefined;
    if (list?.kind === "tuple") return list.elements;
    return [{ type: list?.kind === "array" ? list.element : type, optional, rest }];
  });
  return types.tuple(origin, elements);
}

const OPERATORS: Record<string, Operator> = {
  Array: array,
  ReadonlyArray: readonly(array),
  $ReadOnlyArray: array,
  Set: set,
  ReadonlySet: readonly(set),
  $ReadOnlySet: set,
  Map: map,
  ReadonlyMap: readonly(map),
  $ReadOnlyMap: map,
  HashSet: (types, origin, element) => types.set(origin, element, true),
  HashMap: (types, origin, key, value) => types.map(origin, key, value, true),
  Readonly: (types, origin, type) =>
    types.at(origin, /^(array|tuple)$/.test(type.kind) ? asReadonly(type) : type),
  $ReadOnly: same,
  $Exact: same,
  NoInfer: same,
  Record: record,
  Partial: partial,
  $Shape: partial,
  $Partial: partial,
  Required: narrowing(required),
  Pick: pick,
  Omit: omit,
  $Keys: keysOf,
  $Values: (types, origin, type) => indexInto(types, origin, type, keysOf(types, origin, type)),
  $ElementType: indexInto,
  $PropertyType: indexInto,
  Awaited: awaited,
  ReturnType: ofFunction((types, origin, { returns }) =>
    returns.kind === "unknown" && returns.implicit
      ? types.unreadable(
          origin,
          `\`${origin.text}\` needs a function whose return type is written out`,
        )
      : returns,
  ),
  Parameters: ofFunction(parameterTuple),
  NonNullable: narrowing(withoutNullish),
  $NonMaybeType: narrowing(withoutNullish),
  Exclude: narrowing(selectMembers(false)),
  Extract: narrowing(selectMembers(true)),
  Uppercase: changeCase((text) => text.toUpperCase()),
  Lowercase: changeCase((text) => text.toLowerCase()),
  Capitalize: changeCase((text) => text.charAt(0).toUpperCase() + text.slice(1)),
  Uncapitalize: changeCase((text) => text.charAt(0).toLowerCase() + text.slice(1)),
  PropertyKey: keywords("string", "number", "symbol"),
  String: keywords("string"),
  Number: keywords("number"),
  Boolean: keywords("boolean"),
  BigInt: keywords("bigint"),
  bigint: keywords("bigint"),
  Symbol: keywords("symbol"),
  Object: (types, origin) => types.unknown(origin),
  Function(types, origin) {
    const { span } = origin;
    const type = types.unknown({ span }, { any: true });
    return types.function(
      origin,
      [{ name: "args", type, optional: false, rest: true, span }],
      type,
    );
  },
};

/** Whether a global only holds its arguments, and does not take them apart. */
export const isContainer = (name: string): boolean =>
  BUILTINS.has(name) || /(Array|Set|Map|^Record|^Readonly|^NonNullable)$/.test(name);

export const isBuiltInObject = (name: string): boolean =>
  BUILTINS.has(name) ||
  /^((Readonly|Hash)?(Set|Map)|Object|Function|String|Number|Boolean)$/.test(name);

export const GLOBAL_TYPES = [...BUILTINS, ...Object.keys(OPERATORS)];

export function globalType(
  types: TypeFactory,
  origin: Origin,
  name: string,
  args: Type[],
): Type | undefined {
  if (BUILTINS.has(name))
    return types.builtin(origin, name, /Array$|Buffer$|View$/.test(name) ? [] : args);
  if (!Object.hasOwn(OPERATORS, name)) return undefined;
  const argument = (index: number): Type => args[index] ?? types.unknown({ span: origin.span });
  return OPERATORS[name]!(types, origin, argument(0), argument(1));
}
