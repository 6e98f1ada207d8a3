import { ValidationError } from "derive.macro/runtime";
import { expand } from "derive.macro/testing";
import { compile, faults, problems } from "./support.ts";

describe("every kind of type", () => {
  // The type, values that are of it, and values that are not.
  const ROWS = [
    ["number", "1.5", "NaN, Infinity, '1', 1n"],
    ["bigint | symbol | undefined", "1n, Symbol(), undefined", "null, 1"],
    ["string | null", "'', null", "undefined"],
    ["`id-${number}`", "'id-1'", "'id-a', 1"],
    ["1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | boolean", "9, false", "0, '1'"],
    ["object", "{}, [], () => {}", "null, ''"],
    ["() => void", "() => {}", "{}"],
    ["Date", "new Date(0)", "new Date(NaN), 0, Object.create(null)"],
    ["URL | RegExp | Uint8Array", "new URL('a:b'), /a/, Buffer.from('')", "'a:b', new Int8Array()"],
    ["Promise<1> | Iterable<1>", "Promise.resolve(), []", "{}, null"],
    ["RangeError", "new RangeError()", "new Error(), { name: 'RangeError' }"],
    ["string[][]", "[], [['']]", "[[0]], [, []], { length: 0 }"],
    ["[1, string?]", "[1], [1, ''], [1, undefined]", "[], [1, null], [1, '', '']"],
    ["[1, ...string[], 2]", "[1, 2], [1, '', 2]", "[1], [1, 0, 2]"],
    ["Set<Level>", "new Set([0])", "new Set([2]), [0]"],
    [
      "Map<Date, string>",
      "new Map([[new Date(), '']])",
      "new Map([[0, '']]), new Map([[new Date(), 0]]), {}",
    ],
    ["HashSet<number>", "new HashSet([1])", "new Set([1])"],
    ["Record<number, string>", "{}, { 1: '' }", "{ a: '' }, { 1: 1 }, [], new Map()"],
    ["{ a: 1; [key: string]: number }", "{ a: 1, b: 2 }", "{ b: 2 }, { a: 1, b: '' }"],
    [
      "{ a?: 1; constructor?: string }",
      "{}, { a: undefined, b: 0 }",
      "{ a: null }, [], new Date()",
    ],
    [
      "{ id: 1; [key: `on${string}`]: () => void; [key: number]: string }",
      "{ id: 1, onTap() {}, 0: '', other: 0 }",
      "{ id: 1, onTap: '' }, { id: 1, 0: 0 }",
    ],
    ["Blob | AbortSignal", "new Blob([]), AbortSignal.abort()", "{}, new Headers()"],
    ["{ name: string }", "{ name: '' }", "function named() {}, null, undefined"],
    ["{ length: 1 } | { length: 2 }", "{ length: 2 }", "'a', [0], null"],
    ["{ length: number }", "{ length: 0 }", "[], ''"],
    ["{ run(): void; stop?(): void }", "{ run() {} }", "{}, { run() {}, stop: 1 }"],
    [
      "{ a: string } | { b: number } | string[]",
      "{ a: '' }, { a: 0, b: 0 }, []",
      "{ a: 0 }, [0], null",
    ],
    ["Computed", "3", "4"],
    ["Access", "0, 3", "4, 0.5, '1'"],
    ["Plain", "new Plain()", "{ n: 0 }, Object.assign(new Plain(), { n: '' })"],
    ["Secret", "new Secret(1)", "new Secret(''), Object.create(Secret.prototype)"],
  ];
  const types = compile(`
    import { HashSet } from "derive.macro/runtime";
    enum Level { Low, High }
    enum Computed { Three = "abc".length }
    /** @derive Bitflags */ enum Access { Read = 1, Write = 2 }
    class Plain { n = 0 }
    @derive("Validate") class Secret { #pin: number; constructor(pin: number) { this.#pin = pin } }
    ${ROWS.map(
      ([type, good, bad], at) => `
        interface T${at} { x: ${type} }
        const T${at} = derive<T${at}>(["Validate"]);
        export const row${at} = [T${at}, [${good}], [${bad}]];`,
    ).join("")}
  `);

  test.each(ROWS.map(([type], at) => [type, ...types[`row${at}`]]))("%s", (_, type, good, bad) => {
    expect(good.flatMap((x) => faults(type, { x }))).toEqual([]);
    expect(bad.filter((x) => faults(type, { x }).length === 0)).toEqual([]);
  });
});

test("a class wants an instance, and a subclass one of its own", () => {
  const { Animal, Dog } = compile(`
    @derive("Validate") export class Animal { legs = 4; @skip("Validate") cache: number }
    export class Dog extends Animal { name = "" }
  `);
  class Cat extends Animal {}
  expect(Animal.validate({ legs: 4 })[0].message).toBe(
    "expected an instance of Animal, found object",
  );
  expect([new Dog(), {}, new Cat()].filter(Animal.is)).toHaveLength(2);
  expect(faults(Dog, Object.assign(new Dog(), { legs: "", name: 0 }))).toEqual([
    "legs type",
    "name type",
  ]);
  expect([faults(Cat, new Cat()), faults(Cat, new Animal())]).toEqual([[], ["type"]]);
});

test("a subclass in the same file gets members of its own, and so no warning", () => {
  expect(problems(`@derive("Validate") class A { a = 1 } class B extends A { b = 1 }`)).toEqual([]);
});

test("`assert` gives the value itself, or throws with paths in field names", () => {
  const { Cart } = compile(`
    /** @serde({ renameAll: "snake_case" }) */ interface Cart { lineItems: { unitPrice: number }[] }
    export const Cart = derive<Cart>([BOTH]);
  `);
  const cart = Object.freeze({ lineItems: [] });
  expect(Cart.assert(cart)).toBe(cart);
  const wrong = () => Cart.assert({ lineItems: [{ unitPrice: "secret" }] });
  expect(wrong).toThrow(ValidationError);
  expect(wrong).toThrow(/^lineItems\[0\].unitPrice: expected number, found string$/);
  expect(Cart.validate({ lineItems: Array(500).fill(0) })).toHaveLength(100);
});

test("a union reports on the member that its tag or its shape points to", () => {
  const { Shape } = compile(`
    class Dot { readonly kind = "dot"; size = 0 }
    type Shape = { kind: "box"; side: number } | { kind: "line" | "ray"; to: number } | Dot | number[] | null;
    export const Shape = derive<Shape>(["Validate"]);
  `);
  const values = [
    { kind: "ray", to: 1 },
    null,
    { kind: "box" },
    { kind: "egg" },
    [1, ""],
    { kind: "dot", size: 0 },
    1,
  ];
  expect(values.map((value) => faults(Shape, value))).toEqual([
    [],
    [],
    ["side missing"],
    ["kind tag"],
    ["1 type"],
    ["type"],
    ["type"],
  ]);
});

test("a generic type takes guards, and without them checks the constraint", () => {
  const { Page, User, Feed, Keyed } = compile(`
    @derive("Validate") export class User { name = "" }
    /** @derive Validate */ export interface Page<T> { items: T[]; next?: Page<T> }
    /** @derive Validate */ export interface Keyed<K extends string> { key: K }
    /** @derive Validate */ export interface Feed { pages: Page<Page<User>> }
  `);
  const nameless = Object.assign(new User(), { name: 0 });
  expect(faults(Page, { items: [new User(), nameless] }, User)).toEqual(["items.1.name type"]);
  expect(faults(Page, { items: [], next: { items: [1, ""] } }, Number)).toEqual([
    "next.items.1 type",
  ]);
  expect(faults(Page, { items: [1] }, (item) => item > 1)).toEqual(["items.0 type"]);
  expect([faults(Page, { items: [1] }), faults(Keyed, { key: 1 })]).toEqual([[], ["key type"]]);
  expect(faults(Feed, { pages: { items: [{ items: [nameless] }] } })).toEqual([
    "pages.items.0.items.0.name type",
  ]);
});

describe("values that hold themselves", () => {
  const { Node, Graph, Json, Either, Patch } = compile(`
    /** @derive Validate */ export interface Node { id: number; next?: Node; edges?: Node[] }
    /** @derive Validate */ export interface Graph { nodes: Node[] }
    /** @derive Validate */ export type Json = string | (Json | null)[];
    /** @derive Validate */ export interface Patch { n: number; inner?: Partial<Patch> }
    interface A { link: B; a: 1 }
    interface B { link: A }
    /** @derive Validate */ export interface Either { first: A | object; second: B }
  `);
  const chain = (length, last) => Array.from({ length }).reduce((next) => ({ id: 0, next }), last);

  test("a cycle ends, and its fault is told once", () => {
    const ring = { id: 0, next: { id: 1 } };
    ring.next.next = ring;
    expect(faults(Node, ring)).toEqual([]);
    ring.next.id = "";
    expect(faults(Node, ring)).toEqual(["next.id type"]);
    const [list, patch] = [[null], { n: 0 }];
    list.push(list);
    patch.inner = patch;
    expect([faults(Json, list), faults(Patch, patch)]).toEqual([[], []]);
  });

  test("a dense graph and a much shared value are checked once", () => {
    const nodes = Array.from({ length: 3000 }, (_, id) => ({ id }));
    for (const node of nodes) node.edges = [1, 7, 99].map((step) => nodes[(node.id + step) % 3000]);
    expect(Graph.is({ nodes })).toBe(true);
    expect(Json.is(Array.from({ length: 60 }).reduce((half) => [half, half], ""))).toBe(true);
  });

  test("a long chain does not overflow the stack", () => {
    expect(faults(Node, chain(30_000, { id: 0 }))).toEqual([]);
    const issues = Node.validate(chain(30_000, { id: "" }));
    expect(issues.map(({ message }) => message)).toEqual([
      "holds an invalid value, more than 1,000 levels down",
    ]);
    expect(Node.validate(chain(700, { id: "" }))[0].path).toHaveLength(701);
  });

  test("what passed on the word of a member that then failed is checked again", () => {
    const first = { a: 2, link: {} };
    first.link.link = first;
    expect(faults(Either, { first, second: first.link })).toEqual(["second.link.a type"]);
  });
});

test("`is` is one chain of tests, which makes nothing", () => {
  const code = expand(`import "derive.macro";
    /** @derive Validate */ interface User { id: number; /** @maxLength 9 */ name?: string }`);
  const [body] = /"~is"\(value, depth\) {[^}]*}/.exec(code);
  expect(body.replace(/\s+/g, " ")).toBe(
    '"~is"(value, depth) { return value !== null && value !== undefined && Number.isFinite(value.id) && (value.name === undefined || typeof value.name === "string" && _hasMaxLength(value.name, 9)); }',
  );
});

test.each([
  ["x = compute()", "`x` cannot be checked: its type is not written down"],
  ["@check({ minimum: 1 }) run() {}", "`@check` cannot go on `run`"],
])("%s is a compile error", (member, message) => {
  expect(problems(`@derive("Validate") class Wrong { ${member} }`)).toEqual([
    expect.stringContaining(message),
  ]);
});
