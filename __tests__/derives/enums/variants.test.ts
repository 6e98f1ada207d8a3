import { growth, load, loadFlow, problems } from "../reflection/snippets.ts";

const COMPANION =
  'export const E = derive(Kind, ["Variants"]); export const values = [Kind.Up, Kind.NotFound];';

test.each([
  ["a numeric enum", `enum Kind { Up, NotFound } ${COMPANION}`],
  ["a string enum", `enum Kind { Up = "u", NotFound = "n" } ${COMPANION}`],
  ["a const enum", `const enum Kind { Up = 4, NotFound } ${COMPANION}`],
  ["computed members", `enum Kind { Up = "a".length, NotFound = "ab".length } ${COMPANION}`],
  ["a constant object", `const Kind = { Up: 1n, NotFound: true } as const; ${COMPANION}`],
  [
    "literals",
    `/** @derive Variants */ export type E = "Up" | "NotFound"; export const values = ["Up", "NotFound"];`,
  ],
  [
    "tagged objects",
    `/** @derive Variants */ export type E = { t: "Up" } | { t: "NotFound"; why?: string }; export const values = [{ t: "Up" }, { t: "NotFound" }];`,
  ],
  [
    "statics on an enum",
    `/** @derive Variants */ export enum E { Up, NotFound } export const values = [0, 1];`,
  ],
  [
    "static constants",
    `@derive("Variants") export class E { static Up = 1; static NotFound = 2; } export const values = [1, 2];`,
  ],
])("works on %s", (_, source) => {
  const { E, values } = load(source);
  expect(E.variants()).toEqual(values);
  expect(E.variantNames()).toEqual(["Up", "NotFound"]);
  expect(values.map(E.variantName)).toEqual(["Up", "NotFound"]);
  expect(values.map(E.isNotFound)).toEqual([false, true]);
  expect(["NotFound", "up", "__proto__"].map(E.fromName)).toEqual([
    values[1],
    undefined,
    undefined,
  ]);
  expect(values.map((value) => E.match(value, { Up: () => "up", NotFound: (it) => it }))).toEqual([
    "up",
    values[1],
  ]);
  for (const stray of [99, null])
    expect(() => E.variantName(stray)).toThrow(`found ${stray}; it has \`Up\` and \`NotFound\``);
});

test("works on an enum class, and on Flow's unions", () => {
  const { Coin, Shape } = loadFlow(
    `
    /** @derive Variants */
    export class Coin { static DIME = new Coin(10); static HALF_DOLLAR = new Coin(50); constructor(cents) { this.cents = cents; } }
    type Figure = {| +type: "dot" |} | {| +type: "line", length: number |};
    export const Shape = derive<Figure>(["Variants"]);`,
  );
  expect(Coin.variants()).toEqual([Coin.DIME, Coin.HALF_DOLLAR]);
  expect([Coin.HALF_DOLLAR.isHalfDollar(), Coin.DIME.variantName()]).toEqual([true, "DIME"]);
  expect(Coin.fromName("DIME").match({ DIME: (coin) => coin.cents, HALF_DOLLAR: () => 0 })).toBe(
    10,
  );
  expect(() => new Coin(3).variantName()).toThrow("expected a variant of `Coin`, found an object");
  expect([Shape.variants, Shape.fromName("line"), Shape.fromName("dot")]).toEqual([
    undefined,
    undefined,
    { type: "dot" },
  ]);
  expect(() => Shape.match({ type: "arc" }, { _: () => 0 })).toThrow('whose `type` is "arc"');
});

test("of two variants with one value, the first names it", () => {
  const { E } = load(`/** @derive Variants */ export enum E { Gray, Grey = Gray, Red }`);
  expect([E.variants(), E.variantNames(), E.variantName(E.Grey)]).toEqual([
    [0, 1],
    ["Gray", "Red"],
    "Gray",
  ]);
  expect([E.fromName("Grey"), E.isGrey(0), E.match(0, { Gray: () => 1, Red: () => 2 })]).toEqual([
    0,
    true,
    1,
  ]);
});

describe.each([0, 50])("match, with %i more variants", (count) => {
  const more = Array.from({ length: count }, (_, index) => `v${index}`);
  const names = ["a", "toString", "__proto__", ...more];
  const { E } = load(`/** @derive Variants */ export type E = "${names.join('" | "')}";`);
  const all = Object.fromEntries(names.map((name) => [name, () => name]));

  test("wants every handler, whichever is called", () => {
    const { toString: _left, ...some } = all;
    const a = jest.fn();
    expect(() => E.match("a", { ...some, a })).toThrow(
      "`match` on `E` has no handler for `toString`",
    );
    expect(() => E.match("a", { ...all, a: 1 })).toThrow("no handler for `a`");
    expect(() => E.match("a")).toThrow("no handler for `a`, `toString`");
    expect(a).not.toHaveBeenCalled();
    expect(names.map((name) => E.match(name, all))).toEqual(names);
  });

  test("takes `_` for the rest", () => {
    const handlers = {
      a() {
        return this.b;
      },
      b: 1,
      _: (value) => `other ${value}`,
    };
    expect(names.slice(0, 3).map((name) => E.match(name, handlers))).toEqual([
      1,
      "other toString",
      "other __proto__",
    ]);
  });
});

test("a variant named `_` is no wildcard", () => {
  const { E } = load(`/** @derive Variants */ export type E = "_" | "x";`);
  expect(E.match("_", { _: () => 1, x: () => 2 })).toBe(1);
  expect(() => E.match("_", { _: () => 1 })).toThrow("no handler for `x`");
});

test("names the tests of awkward variants", () => {
  const { E } = load(`/** @derive Variants */
    export type E = "HTTPError" | "user/log-in" | "a-b" | "a_b" | "<=" | 404 | true | "*/\\n" | "";`);
  expect(
    Object.keys(E)
      .filter((key) => key.startsWith("is"))
      .sort(),
  ).toEqual(
    [
      "isHTTPError",
      "isUserLogIn",
      "isa-b",
      "isa_b",
      "is<=",
      "is404",
      "isTrue",
      "is*/\n",
      "is",
    ].sort(),
  );
  expect([E["is<="]("<="), E.is404(404), E.is404("404")]).toEqual([true, true, false]);
});

test("a member may have several tags, or be a class", () => {
  const { E, Quit } = load(`
    export class Quit { readonly op = "quit"; }
    /** @derive Variants */ export type E = { op: "add" | "sub"; n: number } | Quit;
  `);
  expect(E.variantNames()).toEqual(["add", "sub", "quit"]);
  expect([E.isSub({ op: "sub", n: 1 }), E.isQuit(new Quit())]).toEqual([true, true]);
  expect([E.variants, E.fromName("quit")]).toEqual([undefined, undefined]);
});

test("refuses what is no enum, and two variants of one name", () => {
  expect(problems(`@derive("Variants") class A { x = 1; }`)).toEqual([
    '"Variants": `Variants` works on enums, and `A` is a type with fields',
  ]);
  expect(problems(`/** @derive Variants */ type E = 1 | "1";`)).toEqual([
    '"1": `E` has two variants named `1`',
  ]);
});

test("output grows linearly", () => {
  expect(growth((names) => `/** @derive Variants, Display */ enum E { ${names} }`)).toBeLessThan(
    11,
  );
});
