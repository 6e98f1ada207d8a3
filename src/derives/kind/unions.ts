// How the sender tells which member of a union an object belongs to.
import {
  type Choice,
  type Expression,
  isPrimitive,
  leavesOf,
  objectOf,
  planUnion,
  quote,
  resolve,
  runtime,
  tagsOf,
  type Type,
} from "../../toolkit/index.ts";
import { isStream, promisesOf } from "./signatures.ts";

/** One shape that values may have, and the member of the union that has it. */
export interface Candidate {
  leaf: Type;
  member: Type;
}

/** The values that pass `test` are of one of the candidates, which nothing tells apart. */
export interface UnionCase {
  test: Expression;
  candidates: readonly Candidate[];
}

const TESTS = {
  function: quote.expression`typeof value === "function"`,
  promise: quote.expression`typeof value.then === "function"`,
  stream: quote.expression`Symbol.asyncIterator in value || typeof value.next === "function"`,
  array: quote.expression`Array.isArray(value)`,
  map: quote.expression`value instanceof Map`,
  set: quote.expression`value instanceof Set`,
};

/** Any object may fit an object type, so an instance is in the same category as a plain one. */
function categoriesOf(leaf: Type): string[] {
  const type = resolve(leaf);
  if (promisesOf(type).length > 0) return ["promise"];
  if (isStream(type)) return ["stream"];
  if (type.kind === "object" && type.methods.some(({ name }) => name === "()")) return ["function"];
  const category = type.kind === "tuple" ? "array" : type.kind === "named" ? "object" : type.kind;
  return category === "object" || category in TESTS ? [category] : [];
}

/** Instances by their class, and then other objects by the keys that they must have, most keys first. */
function objectCases(candidates: readonly Candidate[], tags: Expression[]): UnionCase[] {
  const groups = new Map<unknown, { rank: number; tests: Expression[]; candidates: Candidate[] }>();
  for (const candidate of candidates) {
    const type = resolve(candidate.leaf);
    const definition = type.kind === "named" ? type.definition : undefined;
    if (definition && !definition.reference) continue;
    const { fields, methods } = objectOf(type)!;
    const keys = [...fields, ...methods].flatMap(({ name, optional }) => (optional ? [] : name));
    const key = definition?.node ?? JSON.stringify(keys.sort());
    const tests = definition
      ? [quote.expression`value instanceof ${definition.reference}`]
      : tags.length > 0 && candidates.length === 1
        ? []
        : keys.map((name) => quote.expression`${name} in value`);
    const rank = definition ? Number.MAX_SAFE_INTEGER : keys.length;
    if (!groups.has(key)) groups.set(key, { rank, tests, candidates: [] });
    groups.get(key)!.candidates.push(candidate);
  }
  return [...groups.values()]
    .sort((a, b) => b.rank - a.rank)
    .map(({ tests, candidates: alike }) => ({
      test: quote.join("&&", [...tags, ...tests], quote.expression`${runtime("isPlain")}(value)`),
      candidates: alike,
    }));
}

function taggedCases(choice: Choice<Candidate>, tags: Expression[]): UnionCase[] {
  if (choice.kind === "members") return objectCases(choice.members, tags);
  return choice.cases.flatMap(({ values, choice: inner }) => {
    const tests = values.map((each) => quote.expression`value.${choice.key} === ${each}`);
    return taggedCases(inner, [...tags, quote.join("||", tests, false)]);
  });
}

/** In the order to try them. A value that passes no test decides for itself. */
export function casesOf(members: readonly Type[]): UnionCase[] {
  const candidates = members.flatMap((member) =>
    leavesOf(member).flatMap((leaf) => (isPrimitive(leaf) ? [] : { leaf, member })),
  );
  const plan = planUnion(candidates, ({ leaf }) => ({
    categories: categoriesOf(leaf),
    tags: () => tagsOf(leaf),
  }));
  const simple = Object.entries(TESTS).flatMap(([category, test]) => {
    const choice = plan.get(category);
    return choice?.kind === "members" ? { test, candidates: choice.members } : [];
  });
  return [...simple, ...(plan.has("object") ? taggedCases(plan.get("object")!, []) : [])];
}
