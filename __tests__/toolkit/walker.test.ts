import { diagnose, run } from "derive.macro/testing";
import {
  defineWalker,
  dispatch,
  groupsIn,
  mergeMembers,
  planUnion,
  quote,
} from "derive.macro/toolkit";
import { mine } from "./probe.ts";

const sum = (terms) => quote.join("+", terms, 0);

/** Adds up the numbers in a value. */
const total = defineWalker({
  derive: "Mine",
  name: "total",
  operands: ["value"],
  inline: {
    primitive: (_, _walk, value) => quote.expression`typeof ${value} === "number" ? ${value} : 0`,
    nullable: ({ present }, walk, value) =>
      quote.expression`${value} == null ? 0 : ${walk.into(present, value)}`,
    parameter: ({ name }, walk, value) => quote.expression`${walk.parameter(name)}(${value})`,
    derived: ({ type, definition }, walk, value) =>
      definition.call(value, "total", quote.expression`${walk.handOver(type)}`),
    array: ({ element }, walk, value) =>
      quote.expression`${value}.map(${walk.callback(element)}).reduce((a, b) => a + b, 0)`,
  },
  functions: {
    object: (type, walk, value) =>
      quote.statements`return ${sum(walk.fields(type).map((field) => walk.field(field, value)))};`,
    union: (type, walk, value) =>
      dispatch(type, value, {
        members: (members) => quote.statements`return ${walk.into(mergeMembers(members), value)};`,
        otherwise: quote.statements`return NaN;`,
      }),
  },
});

const options = mine((input, cx) => {
  const walk = total(cx, input);
  return quote.members`
    total(handed) {
      ${walk.receive(input, quote.expression`handed`, quote.expression`() => NaN`)};
      ${walk.body(input.type, quote.expression`this`)};
    }
  `;
});

const totalOf = (types, value) =>
  run(`/** @derive Mine */ export ${types}`, options).Root.total(value);

test.each([
  [
    "interface Root { a: number; b?: number[] | null; /** @skip */ c: number }",
    { a: 1, b: [2, 3], c: 9 },
    6,
  ],
  ["interface Root { a: number; list?: number[]; inner?: { n: number } }", { a: 1 }, 1],
  ["interface Root { n: number; next: Root | null }", { n: 1, next: { n: 2, next: null } }, 3],
  ["type Root = { list: Nested }; type Nested = (number | Nested)[]", { list: [1, [2, [3]]] }, 6],
  ["type Root = Box<number[]>; interface Box<T> { value: T }", { value: [4, 5] }, 9],
  ["type Root = { a: number } | { b: number } | number[] | string", { b: 7 }, 7],
  ['type Root = { is: "a" | "b"; x: number } | { is: "a"; y: number }', { is: "a", y: 2 }, 2],
  ['type Root = { is: "a"; x: number } | { is: "b"; y: number }', { is: "c" }, NaN],
])("walks %s", (types, value, expected) => {
  expect(totalOf(types, value)).toBe(expected);
});

test("a generic type is handed the walk of its argument, and hands it to its superclass", () => {
  const { Root, Tagged } = run(
    `/** @derive Mine */ class Box<T> { constructor(public value: T) {} }
     /** @derive Mine */ export class Tagged<U> extends Box<U[]> {}
     /** @derive Mine */ export interface Root { box: Tagged<{ n: number }> }`,
    options,
  );
  expect(Root.total({ box: new Tagged([{ n: 1 }, { n: 2 }]) })).toBe(3);
});

test("a case that is left out is an error at the field", () => {
  const source =
    "/** @derive Mine */ interface Root {\n  a: number;\n  b: { tags: Set<number> }\n}";
  expect(diagnose(source, options)).toMatchObject([
    { line: 3, message: "`Mine` cannot handle `Set<number>` in `tags`" },
  ]);
});

test("a plan goes by category, then by each tag that still tells members apart", () => {
  const members = [
    { categories: ["array"], tags: {} },
    { categories: ["object"], tags: { kind: ["a"], size: [1] } },
    { categories: ["object"], tags: { kind: ["a"], size: [2] } },
    { categories: ["object"], tags: { kind: ["a", "b"], size: [2] } },
  ];
  const plan = planUnion([0, 1, 2, 3], (index) => ({
    categories: members[index].categories,
    tags: () => new Map(Object.entries(members[index].tags)),
  }));
  expect([...plan.keys()]).toEqual(["array", "object"]);
  expect(groupsIn(plan.get("object"))).toEqual([[1], [2, 3], [3]]);
});
