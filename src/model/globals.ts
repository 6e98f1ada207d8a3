// The types that need no import: built-in objects, collections and TypeScript's utility types.
import {
  blocked,
  filterUnion,
  isAssignable,
  literalsOf,
  mapFields,
  withoutNullish,
} from "./operators.ts";
import {
  changed,
  leavesOf,
  makeField,
  objectOf,
  type Origin,
  resolve,
  retyped,
  type TypeFactory,
} from "./type-factory.ts";
import type { Type } from "./types.ts";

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
const same: Operator = (types, origin, type) => types.at(origin, type);

const selectFields =
  (name: "Pick" | "Omit"): Operator =>
  (types, origin, type, keys) => {
    const names = literalsOf(keys)?.map(({ value }) => String(value));
    if (!names) return blocked(types, origin, keys, "a union of literal keys");
    const resolved = resolve(type);
    // Neither distributes over a union: they see only the keys that all its members have.
    const subject = resolved.kind === "union" ? commonFields(types, resolved) : type;
    const selected = mapFields(types, origin, [name, keys], subject, (field) =>
      names.includes(field.name) === (name === "Pick") ? field : undefined,
    );
    return selected.kind === "object" && name === "Pick"
      ? changed(selected, { index: undefined })
      : selected;
  };

function commonFields(types: TypeFactory, union: Type): Type {
  const objects = leavesOf(union).map(objectOf);
  if (objects.includes(undefined)) return blocked(types, union, union, "an object type");
  const fields = objects[0]!.fields.flatMap((field) => {
    const twins = objects.flatMap((object) =>
      object!.fields.filter(({ name }) => name === field.name),
    );
    const type = (): Type =>
      types.union(
        { span: field.span },
        twins.map((twin) => twin.type),
      );
    return twins.length === objects.length
      ? [retyped(field, type, { optional: twins.some(({ optional }) => optional) })]
      : [];
  });
  return types.object(union, ["common", union], { fields });
}

const selectMembers =
  (keep: boolean): Operator =>
  (types, origin, type, filter) => {
    const unclear = leavesOf(type).find((leaf) => isAssignable(leaf, filter) === undefined);
    if (unclear)
      return types.unreadable(
        origin,
        `whether \`${unclear.text}\` is a \`${filter.text}\` cannot be told`,
      );
    return filterUnion(types, origin, type, (leaf) => isAssignable(leaf, filter) === keep);
  };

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

export const record: Operator = (types, origin, key, value) => {
  const leaves = leavesOf(key);
  const wide = leaves.filter(
    (leaf) => resolve(leaf).kind !== "literal" && resolve(leaf).kind !== "symbol",
  );
  const fields = leaves
    .map(resolve)
    .flatMap((leaf) =>
      leaf.kind === "literal"
        ? [
            makeField(
              { name: String(leaf.value), span: origin.span, node: origin.node! },
              () => value,
            ),
          ]
        : [],
    );
  const index = wide.length > 0 ? { key: types.union({ span: key.span }, wide), value } : undefined;
  return types.object(origin, ["Record", key, value], { fields, index });
};

const OPERATORS: Record<string, Operator> = {
  Array: array,
  ReadonlyArray: array,
  $ReadOnlyArray: array,
  Set: set,
  ReadonlySet: set,
  $ReadOnlySet: set,
  Map: map,
  ReadonlyMap: map,
  $ReadOnlyMap: map,
  HashSet: (types, origin, element) => types.set(origin, element, true),
  HashMap: (types, origin, key, value) => types.map(origin, key, value, true),
  Readonly: same,
  $ReadOnly: same,
  $Exact: same,
  NoInfer: same,
  Record: record,
  Partial: (types, origin, type) =>
    mapFields(types, origin, ["Partial"], type, (field) => changed(field, { optional: true })),
  Required: (types, origin, type) =>
    mapFields(types, origin, ["Required"], type, (field) => {
      const defined = (): Type =>
        filterUnion(
          types,
          { span: field.span },
          field.type,
          (leaf) => resolve(leaf).kind !== "undefined",
        );
      return field.optional ? retyped(field, defined, { optional: false }) : field;
    }),
  Pick: selectFields("Pick"),
  Omit: selectFields("Omit"),
  NonNullable: withoutNullish,
  $NonMaybeType: withoutNullish,
  Exclude: selectMembers(false),
  Extract: selectMembers(true),
  Uppercase: changeCase((text) => text.toUpperCase()),
  Lowercase: changeCase((text) => text.toLowerCase()),
  Capitalize: changeCase((text) => text.charAt(0).toUpperCase() + text.slice(1)),
  Uncapitalize: changeCase((text) => text.charAt(0).toLowerCase() + text.slice(1)),
  PropertyKey: (types, origin) => types.keyword(origin, "string"),
  Object: (types, origin) => types.unknown(origin),
  Function: (types, origin) => types.function(origin, [], types.unknown({ span: origin.span })),
};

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
