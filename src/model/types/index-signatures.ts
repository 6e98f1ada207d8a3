// The model gives an object one index signature, where TypeScript allows one for each kind of key.
import { blocked, isAny, typeofOf } from "./operators.ts";
import { changed, leavesOf, makeIndex, resolve, type TypeFactory } from "./factory.ts";
import type { ObjectType, Type } from "./model.ts";

type Index = ObjectType["index"];

/** The signature for a type of key. Symbols are no data, and `string` covers all other keys. */
export function indexFor(types: TypeFactory, key: Type, value: () => Type): Index {
  const origin = { span: key.span };
  const keys = leavesOf(key).filter((leaf) => resolve(leaf).kind !== "symbol");
  if (keys.length === 0) return undefined;
  const string = types.keyword(origin, "string");
  const stray = keys.find(
    (leaf) => !typeofOf(resolve(leaf)) && resolve(leaf).kind !== "parameter" && !isAny(leaf),
  );
  if (stray) return makeIndex(string, () => blocked(types, key, stray, "a string or number type"));
  if (keys.some(isAny)) return makeIndex(string, value);
  const widest = keys.find((leaf) => resolve(leaf).kind === "string");
  return makeIndex(widest ?? types.union(origin, keys), value);
}

/** One signature that covers several. */
export function joinIndexes(types: TypeFactory, written: Index[]): Index {
  // A later signature for the same keys replaces an earlier one, as in an interface that extends.
  const byKey = new Map(written.flatMap((index) => (index ? [[index.key.id, index]] : [])));
  const [first, ...others] = byKey.values();
  if (!first || others.length === 0) return first;
  const key = types.union(
    { span: first.key.span },
    [first, ...others].map((index) => index.key),
  );
  const isWide = (index: NonNullable<Index>): number =>
    Number(resolve(index.key).kind === "string");
  const all = [first, ...others].sort((a, b) => isWide(a) - isWide(b));
  const joined = indexFor(types, key, () =>
    types.union(
      { span: key.span },
      all.map(({ value }) => value),
    ),
  )!;
  return changed(joined, {
    get signatures() {
      return others.every(({ value, signatures }) => value.id === first.value.id && !signatures) &&
        !first.signatures
        ? undefined
        : all.flatMap((index) => index.signatures ?? [index]);
    },
  });
}
