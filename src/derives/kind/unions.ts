// How the sender tells which member of a union an object belongs to.
import {
  type Expression,
  isPrimitive,
  leavesOf,
  type ObjectType,
  quote,
  resolve,
  type Type,
} from "../../toolkit/index.ts";
import { runtime } from "../shared/code.ts";
import { isStream, promisesOf } from "./signatures.ts";

const VALUE = quote.expression`value`;

interface Test {
  /** Members with one category cannot be told apart. */
  category?: string;
  /** The higher, the sooner it is tried. */
  rank: number;
  code: Expression;
}

function objectTest({ fields, methods }: ObjectType): Test {
  const required = fields.filter(({ optional }) => !optional);
  const tags = required.flatMap((field) => {
    const literals = leavesOf(field.type).map(resolve);
    if (literals.length === 0 || !literals.every((leaf) => leaf.kind === "literal")) return [];
    const options = literals.map(
      ({ value }) => quote.expression`${field.access(VALUE)} === ${value}`,
    );
    return [{ name: field.name, code: quote.join("||", options, false) }];
  });
  const keys = [
    ...required,
    ...methods.filter(({ node }) => !("optional" in node && node.optional)),
  ]
    .filter(({ name }) => !tags.some((tag) => tag.name === name))
    .map(({ name }) => quote.expression`${name} in ${VALUE}`);
  const checks = [...tags.map(({ code }) => code), ...keys];
  return {
    rank: checks.length,
    code: quote.join("&&", checks, quote.expression`${runtime("isPlain")}(${VALUE})`),
  };
}

function testOf(leaf: Type): Test | undefined {
  const type = resolve(leaf);
  const by = (category: string, code: Expression): Test => ({ category, code, rank: Infinity });
  if (promisesOf(type).length > 0)
    return by("promise", quote.expression`typeof value.then === "function"`);
  if (isStream(type))
    return by(
      "stream",
      quote.expression`Symbol.asyncIterator in value || typeof value.next === "function"`,
    );
  switch (type.kind) {
    case "function":
      return by("function", quote.expression`typeof value === "function"`);
    case "array":
    case "tuple":
      return by("array", quote.expression`Array.isArray(value)`);
    case "map":
      return by("map", quote.expression`value instanceof Map`);
    case "set":
      return by("set", quote.expression`value instanceof Set`);
    case "named": {
      const { reference } = type.definition;
      return reference && { rank: Infinity, code: quote.expression`value instanceof ${reference}` };
    }
    case "object":
      return objectTest(type);
    default:
      return undefined;
  }
}

/** The `cases` of an outline. A value that passes no test, as among `A[] | B[]`, decides for itself. */
export function casesOf(members: readonly { type: Type; form: Expression }[]): Expression[] {
  const tested = members.map(({ type, form }) => ({
    form,
    tests: leavesOf(type).flatMap((leaf) => (isPrimitive(leaf) ? [] : (testOf(leaf) ?? []))),
  }));
  const categories = tested.flatMap(({ tests }) => [
    ...new Set(tests.map(({ category }) => category)),
  ]);
  const isSure = ({ category }: Test): boolean =>
    !category || categories.indexOf(category) === categories.lastIndexOf(category);
  return tested
    .map(({ form, tests }) => ({
      form,
      tests: tests.filter(isSure),
      rank: Math.max(0, ...tests.map(({ rank }) => rank)),
    }))
    .sort((a, b) => (a.rank === b.rank ? 0 : a.rank > b.rank ? -1 : 1))
    .map(({ form, tests }) => {
      const test = quote.join(
        "||",
        tests.map(({ code }) => code),
        false,
      );
      return quote.expression`[(value) => ${test}, ${form}]`;
    });
}
