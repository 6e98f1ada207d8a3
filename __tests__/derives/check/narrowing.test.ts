import fc from "fast-check";
import { agreed, compile, problems, readFaults } from "./support.ts";

const TYPES = `
  interface A { k: "a"; x: number }
  /** @check({ test: (v) => v.k !== "a" || v.x > 0 }) */
  type U = { k: "a"; x: number } | { k: "b" } | { k: "c" };
  /** @check({ test: (v) => v.k !== "a" || v.x > 0 }) */
  type Named = A | { k: "b" } | null;
  type Wider = U | { k: "d"; x: number };
  type Again = U;
  const Again = derive<Again>()([BOTH]);
  type OnlyA = Extract<U, { k: "a" }>;
  type NamedA = Extract<Named, { k: "a" }>;
  interface Child extends OnlyA { id: string }
  interface NamedChild extends NamedA { id: string }
  type Without<T, K> = T extends { k: K } ? never : T;`;

test.each([
  "U & { id: string }",
  "{ id: string } & U",
  "U & { id: string } & { more?: 1 }",
  'Extract<U, { k: "a" }>',
  'Exclude<U, { k: "b" }>',
  'Exclude<Exclude<U, { k: "b" }>, { k: "c" }>',
  'Exclude<Wider, { k: "b" }>',
  "Wider & { id: string }",
  "Again & { id: string }",
  "NonNullable<Named>",
  "NamedA",
  "NamedA & { id: string }",
  "OnlyA & { id: string }",
  "Child",
  "NamedChild",
  "Required<U>",
  'Without<U, "b">',
  'Extract<U, { k: "a" }> | { k: "z" }',
])("the test of a union holds for %s", (type) => {
  const { W, Held } = compile(`${TYPES}
    export type W = ${type};
    export const W = derive<W>()([BOTH, "Arbitrary", "JsonSchema", "Serialize", "Clone"]);
    export const Held = derive<{ list: (${type})[] }>()([BOTH, "JsonSchema", "Stringify", "Debug"]);`);
  const [good, bad] = [1, 0].map((x) => ({ k: "a", x, id: "" }));
  expect([agreed(W, good), agreed(W, bad)]).toEqual([[], ["test"]]);
  expect(agreed(Held, { list: [good, bad] })).toEqual(["list.1 test"]);
  expect(fc.sample(W.arbitrary(fc), 50).every((value) => W.is(value))).toBe(true);
});

test("the other members of a wider union are not tested", () => {
  const { W } = compile(`
    /** @check({ test: (v) => v.x > 0 }) */ type U = { k: "a"; x: number } | { k: "b"; x: number };
    export const W = derive<(U | { k: "c"; x: number }) & { id?: string }>()([BOTH]);`);
  expect(["a", "c"].map((k) => agreed(W, { k, x: 0 }))).toEqual([["test"], []]);
});

test("the keys of a narrowed union's own `@serde` still reach its variants", () => {
  const { W } = compile(`${TYPES}
    /** @serde({ tag: "type" }) */ type Tagged = Exclude<U, { k: "b" }>;
    export const W = derive<{ value: Tagged }>()([BOTH]);`);
  expect(readFaults(W, { value: { type: "a", x: 0 } })).toEqual(["value test"]);
});

test("a class that is extracted is still built, under its own name", () => {
  const { W, Card } = compile(`
    @derive(BOTH) @serde({ rename: "card" }) export class Card { readonly k = "a"; x!: number }
    /** @check({ test: (v) => v.k !== "a" || v.x > 0 }) */ type U = Card | { k: "b" };
    /** @serde({ external: true }) */ type W = Extract<U, { k: "a" }> | { k: "z" };
    export const W = derive<W>()([BOTH]);`);
  expect(W.fromJSON({ card: { x: 1 } })).toBeInstanceOf(Card);
  expect(readFaults(W, { card: { x: 0 } })).toEqual(["card test"]);
});

test("a recursive union may narrow itself", () => {
  const { W } = compile(`
    /** @check({ test: (v) => v.k !== "a" || v.x > 0 }) */
    type U = { k: "a"; x: number; next?: U & { id: string } } | { k: "b" };
    export const W = derive<U>()([BOTH]);`);
  expect(agreed(W, { k: "a", x: 1, next: { k: "a", x: 0, id: "" } })).toEqual(["next test"]);
});

test.each([
  ["Exclude<Id, number>", "ab", "a", "minLength"],
  ["Long & Short", "ab", "a", "minLength"],
  ["Long & Short", "ab", "abcd", "maxLength"],
  ['Long & { __brand: "Long" }', "ab", "a", "minLength"],
  ["Few & { a?: number }", { a: 1 }, { a: 1, b: 2 }, "maxItems"],
  ['Row["n"]', 1, 0, "minimum"],
  ['Row["maybe"]', 1, 0, "minimum"],
  ['NonNullable<Row["maybe"]>', 1, 0, "minimum"],
  ['Partial<Row>["n"]', 1, 0, "minimum"],
])("the rules hold for %s", (type, good, bad, code) => {
  const { W } = compile(`
    /** @check({ minLength: 2, minimum: 1 }) */ type Id = string | number;
    /** @check({ minLength: 2 }) */ type Long = string;
    /** @check({ maxLength: 3 }) */ type Short = string;
    /** @check({ maxItems: 1 }) */ type Few = Record<string, number>;
    interface Row { /** @check({ minimum: 1 }) */ n: number; /** @check({ minimum: 1 }) */ maybe?: number }
    export const W = derive<{ v: ${type} }>()([BOTH, "JsonSchema"]);`);
  expect([agreed(W, { v: good }), agreed(W, { v: bad })]).toEqual([[], [`v ${code}`]]);
  expect(JSON.stringify(W.jsonSchema())).toContain(code.replace("Items", "Properties"));
});

describe("`validate`", () => {
  const source = (type) => `
    const refuse = () => { throw new Error("no"); };
    /** @serde({ validate: refuse }) */ interface A { a: number; b: number }
    interface B extends A { k: "a" }
    /** @serde({ validate: refuse }) */ interface Own extends A { k: "a" }
    @derive("Deserialize") @serde({ validate: refuse }) class Base { a = 0 }
    @derive("Deserialize") class Sub extends Base { b = 0 }
    export const W = derive<${type}>()(["Deserialize"]);`;

  test.each(["B", "{ list?: (A & { k: string })[] }", 'B | { k: "b" }'])(
    "is not run for %s, with a warning",
    (type) => {
      expect(problems(source(type))).toContainEqual(
        expect.stringMatching(/^warning: .* is made from `A`, but does not run its `validate`/),
      );
      expect(readFaults(compile(source(type)).W, { k: "a", a: 1, b: 2 })).toEqual([]);
    },
  );

  test.each(["A", "Readonly<A>", "Own", "Sub[]", 'Pick<A, "a">', "Partial<A>"])(
    "needs no warning for %s",
    (type) => expect(problems(source(type))).toEqual([]),
  );
});
