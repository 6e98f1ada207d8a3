import fc from "fast-check";
import { compile } from "./support.ts";

const typeOf = (type, before = "") =>
  compile(`${before}\nexport type T = ${type}; export const T = derive<T>(["Stringify"]);`).T;

function expectSameText(type, value) {
  // The member behind `stringify`, which would otherwise hide a quick way that always gives up.
  expect(type["~text"](value, 1)).toBe(JSON.stringify(type.toJSON(value)));
}

test("any string and any number", () => {
  const type = typeOf("{ text: string; size: number }");
  const unit = fc.oneof(
    fc.constantFrom('"', "\\", "a", " ", "!", "\u2028"),
    fc.nat(0xffff).map(String.fromCharCode),
    fc.nat(40).map(String.fromCharCode),
  );
  const text = fc.oneof(
    fc.string({ unit, maxLength: 3 }),
    fc.tuple(fc.nat(40), unit).map(([length, last]) => "a".repeat(length) + last),
  );
  const size = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(fc.record({ text, size }), (value) => expectSameText(type, value)),
    { seed: 3, numRuns: 1000 },
  );
});

test.each([
  ["{ a?: 1; b?: 2; c: 3; d?: 4 }", [{ c: 3 }, { b: 2, c: 3, d: 4 }, { a: 1, b: 2, c: 3 }]],
  ["{ a?: unknown; b: unknown }", [{}, { b: [undefined, new Date(0)] }, { a: 1n, b: null }]],
  [
    '{ b: true; 2: 1; "`${x}\\"": 1; 1: 1; __proto__: 1 }',
    [JSON.parse('{"b":true,"2":1,"`${x}\\"":1,"1":1,"__proto__":1}')],
  ],
  ["unknown[]", [[], [undefined, 1]]],
  ["(number | undefined)[]", [[undefined, 1]]],
  ["Record<string, Date | null>", [{}, { 'a"': null, 1: new Date(0) }]],
  [
    "{ map: Map<string, 1>; n: bigint; url: URL }",
    [
      {
        map: new Map([
          ["b", 1],
          ["2", 1],
        ]),
        n: 5n,
        url: new URL("a:b\\"),
      },
    ],
  ],
  ["{ /** @serde(flatten) */ rest: { b: 1 }; a: 1 }", [{ rest: { b: 1 }, a: 1 }]],
  [
    "{ /** @serde({ serializeWith: (n) => n || undefined }) */ a: number; b: 1 }",
    [
      { a: 0, b: 1 },
      { a: 2, b: 1 },
    ],
  ],
  ["{ /** @serde({ skipSerializingIf: (n) => !n }) */ a: number }", [{ a: 0 }, { a: 1 }]],
  [
    '{ is: "A"; n?: number } | { is: "B" } | Stored',
    [{ is: "A" }, { is: "A", n: 1 }, { is: "B" }, { is: "S" }],
  ],
  ["Stored", [{ is: "S", next: { is: "S" } }]],
])("%s", (type, values) => {
  const compiled = typeOf(
    type,
    '/** @serde({ version: 1 }) */ interface Stored { is: "S"; next?: Stored }',
  );
  for (const value of values) expectSameText(compiled, value);
});

describe("classes", () => {
  const { Box, Crate, Own, Page } = compile(`
    @derive("Stringify") @serde({ tag: "type" }) export class Box { #size = 1; inner?: Box; }
    @derive("Serialize") export class Crate extends Box { nails = 2; }
    export class Own extends Box { toJSON() { return "own"; } }
    @derive("Stringify") export class Page<T> { constructor(public items: T[]) {} }`);
  const holding = (inner) => Object.assign(new Box(), { inner });

  test("a subclass is written as its own `toJSON` says", () => {
    for (const value of [
      new Box(),
      new Crate(),
      new Own(),
      holding(new Crate()),
      new Page([new Date(0)]),
    ])
      expect(value.stringify()).toBe(JSON.stringify(value));
  });

  test("refusals are those of `toJSON`", () => {
    const loop = new Box();
    loop.inner = loop;
    expect(() => loop.stringify()).toThrow(/^inner: a cycle has no JSON form$/);
    expect(() => holding({}).stringify()).toThrow(
      "inner: expected an instance of Box, found object",
    );
    expect(() => typeOf("{ a: string[] }").stringify({ a: [1] })).toThrow(
      "a[0]: expected string, found number",
    );
  });
});
