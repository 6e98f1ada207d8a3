// Unions that no tag tells apart.
import fc from "fast-check";
import { diagnose } from "derive.macro/testing";
import { compile, issues, roundTrip } from "./support.ts";

const typeOf = (type, declarations = "") =>
  compile(`${declarations}\nexport type T = ${type}; export const T = derive<T>([ALL]);`).T;

const ROWS =
  "interface Brief { id: number } interface Full extends Brief { total: number; at: Date }";
const full = { id: 1, total: 2, at: "2026-01-05T00:00:00.000Z" };

describe("the member that keeps the most wins", () => {
  test.each([
    ["Brief[] | Full[]", [full]],
    ["Record<string, Brief> | Record<string, Full>", { a: full }],
    ["Map<string, Brief> | Map<string, Full>", { a: full }],
    ["Set<Brief> | Set<Full>", [full]],
    ["[Brief] | [Full]", [full]],
    ["{ a: { b: Brief[] } } | { a: { b: Full[] } }", { a: { b: [full] } }],
    ["{ a: Brief | null } | { a: Full | string }", { a: full }],
    ["{ a?: Brief } | { a?: Full }", { a: full }],
    ["{ a: Brief } | { a: unknown }", { a: full }],
  ])("%s", (type, json) => expect(roundTrip(typeOf(type, ROWS), json)).toEqual(json));

  test("counted at every depth", () => {
    const type = typeOf("{ b: 1; c: 2 } | { a: Full }", ROWS);
    expect(roundTrip(type, { a: full, b: 1, c: 2 })).toEqual({ a: full });
  });

  test("through classes that read themselves", () => {
    const { T, Large } = compile(`
      @derive(ALL) class Small { inner!: { id: number } }
      @derive(ALL) export class Large { inner!: { id: number; name: string } }
      export const T = derive<Small[] | Large[]>([ALL]);`);
    expect(T.fromJSON([{ inner: { id: 1, name: "a" } }])[0]).toBeInstanceOf(Large);
  });

  test.each([
    ["bigint[] | number[]", [1], [1]],
    ["bigint[] | number[]", ["1"], [1n]],
    ["Uint8Array | number[]", [1], [1]],
    ["{ n: bigint } | { n: number }", { n: 1 }, { n: 1 }],
    ["{ a: 1; b: 2 | null } | { a: 1 }", { a: 1 }, { a: 1 }],
    ["{ a?: 1 } | { a: 1 | null }", { a: null }, { a: null }],
  ])("of equals, the one that would write it so: %s", (type, json, value) => {
    expect(typeOf(type).fromJSON(json)).toEqual(value);
  });
});

describe("a smaller member hides no bad value", () => {
  const bad = { ...full, at: "soon" };
  test.each([
    ["Brief | Full", bad, ["at"]],
    ["Brief | Full", { ...full, total: "2" }, ["total"]],
    ["Brief[] | Full[]", [full, bad], [1, "at"]],
    ["{ row: Brief } | { row: Full }", { row: bad }, ["row", "at"]],
    ["Brief | { id: number; owner: Full }", { id: 1, owner: {} }, ["owner", "id"]],
  ])("%s", (type, json, path) => {
    expect(typeOf(type, ROWS).tryFromJSON(json).error.issues[0].path).toEqual(path);
  });

  test.each([
    ["Brief | Full", { id: 1, total: 2 }],
    ['Brief | { id: number; state: "live" }', { id: 1, state: "gone" }],
    ["Brief | { name: string; size: number }", { id: 1, name: 5, size: 1 }],
  ])("but wins where the other lacks a key, a literal or a key of its own: %s", (type, json) => {
    expect(typeOf(type, ROWS).fromJSON(json)).toEqual({ id: 1 });
  });

  test("nor does it when writing", () => {
    const write = () => typeOf("Brief | Full", ROWS).toJSON({ id: 1, total: NaN, at: new Date() });
    expect(write).toThrow("total: NaN has no JSON form");
  });
});

describe("where none fits", () => {
  const type = typeOf(
    "{ /** Who. */ user: { id: number }; n: number } | { team: string; n: number }",
  );
  test.each([
    [{ user: { id: "7" }, n: 1 }, ["user.id: expected number, found string"]],
    [{ team: "a" }, ["n: missing field, expected number"]],
  ])("the closest member's issues are at their own paths", (json, expected) => {
    expect(issues(type, json)).toEqual(expected);
  });

  test("a tie names the members, without their comments", () => {
    expect(issues(type, { n: 1 })).toEqual([
      "no variant of T matches (as { user: { id: number }; n: number }, user: missing field, expected object; as { team: string; n: number }, team: missing field, expected string)",
    ]);
  });
});

test("tags may overlap, in several keys", () => {
  const type = typeOf(
    `{ a: 1 | 2; b: "x" | "y"; p: string } | { a: 2 | 3; b: "y"; q: string } | { a: 2; b: "x" | "y"; r: string }`,
  );
  for (const json of [
    { a: 1, b: "x", p: "" },
    { a: 2, b: "y", q: "" },
    { a: 2, b: "y", r: "" },
    { a: 3, b: "y", q: "" },
  ])
    expect(roundTrip(type, json)).toEqual(json);
  expect(issues(type, { a: 4 })[0]).toMatch(/^a: unknown variant/);
});

describe("writing", () => {
  test("attributes follow a value into any member, at any depth", () => {
    const type = typeOf(
      "{ list: Open[] } | { list: Shut[] }",
      `interface Open { name: string; key: string }
       interface Shut { /** @serde(rename = "ID") */ id: number; /** @serde(skip) */ key: string }`,
    );
    expect(type.toJSON({ list: [{ id: 1, key: "secret" }] })).toEqual({ list: [{ ID: 1 }] });
    expect(type.toJSON({ list: [{ name: "a", key: "k" }] })).toEqual({
      list: [{ name: "a", key: "k" }],
    });
  });

  test("where it is unsure, a skipped field stays out", () => {
    const type = typeOf("{ key: string } | { /** @serde(skip) */ key: string }");
    expect(type.toJSON({ key: "secret" })).toEqual({});
  });

  test("a value of two members keeps the fields of both", () => {
    expect(typeOf("{ a: number } | { b: Date }").toJSON({ a: 1, b: new Date(0) })).toEqual({
      a: 1,
      b: "1970-01-01T00:00:00.000Z",
    });
  });

  test("a value of no member is refused", () => {
    expect(() => typeOf("string[] | number[]").toJSON(["a", 1])).toThrow(/\[\d\]: expected/);
    expect(() => typeOf("{ a: 1 } | { b: 1 }").toJSON({})).toThrow("expected 1, found undefined");
  });

  test("a record's key must be of its type", () => {
    expect(() => typeOf("Record<number, 1>").toJSON({ a: 1 })).toThrow(
      "a: expected a key that is number",
    );
  });

  test.each([
    ["{ next?: T }", (next) => ({ next }), {}],
    ["{ replies: T[] }", (inner) => ({ replies: [inner] }), { replies: [] }],
    [
      "{ pairs: Map<Date, T> }",
      (inner) => ({ pairs: new Map([[new Date(0), inner]]) }),
      { pairs: new Map() },
    ],
    ["{ data: unknown }", (inner) => ({ data: [inner] }), { data: 1 }],
  ])("stops exactly where reading would: %s", (text, wrap, leaf) => {
    const type = typeOf(text);
    const nested = (depth) => Array.from({ length: depth }).reduce(wrap, leaf);
    const writes = (depth) => {
      try {
        return type.toJSON(nested(depth));
      } catch (error) {
        expect(error.reason).toMatch("deeper than 1,000");
      }
    };
    const deepest = [1000, 999, 500, 499, 333, 332].find(writes);
    expect(type.tryFromJSON(writes(deepest)).ok).toBe(true);
    expect(writes(deepest + 1)).toBeUndefined();
  });
});

describe("nested unions take linear time", () => {
  const nest = (wrap, leaf) => Array.from({ length: 60 }).reduce(wrap, leaf);

  test("with attributes, when writing", () => {
    const type = typeOf(
      '{ next?: T; /** @serde(rename = "x") */ at: Date } | { next?: T; /** @serde(rename = "y") */ at: bigint }',
    );
    const value = nest((next) => ({ next, at: 1n }), undefined);
    expect(type.fromJSON(type.toJSON(value))).toEqual(value);
  });

  test("with type arguments that grow", () => {
    const { Nest } = compile(`
      @derive("Deserialize") export class Nest<T> {
        item!: { next?: Nest<T[]>; at: Date } | { next?: Nest<T[]>; at: URL };
      }`);
    const json = nest((next) => ({ item: { next, at: "https://a.example/" } }), undefined);
    expect(Nest.fromJSON(json, Number).item.at).toBeInstanceOf(URL);
  });
});

describe("a member that would be read back as another", () => {
  const warningsOf = (type, before = "") =>
    diagnose(`${before}\n/** @derive Serialize, Deserialize */ interface T { it: ${type} }`).map(
      ({ message }) => message,
    );
  const twins = (attribute = "") =>
    ["In", "Out"]
      .map((name) => `/** @derive Serialize, Deserialize ${attribute} */ class ${name} { sum = 0 }`)
      .join("\n");

  test.each([
    ["In | Out", "Out", "In"],
    ["In[] | Out[]", "Out[]", "In[]"],
    ["string | Date", "Date", "string"],
    ["number[] | Set<number>", "Set<number>", "number[]"],
    ["{ at: string } | { at: Date }", "{ at: Date }", "{ at: string }"],
  ])("is a warning: %s", (type, later, earlier) => {
    expect(warningsOf(type, twins())).toEqual([
      `\`${later}\` would be read back as \`${earlier}\`, since their JSON is alike`,
    ]);
  });

  test("so is a variant that an earlier one takes under `untagged`", () => {
    const before =
      '/** @serde(untagged) */ type U = { is: "A"; n: number } | { is: "B"; n: number; m: number };';
    expect(warningsOf("U", before)).toEqual([
      "`B` would be read back as `A`, since their JSON is alike",
    ]);
  });

  test.each(["Date | string", "{ a: 1 } | { a: 1; b: 2 }", "bigint[] | number[]", "In | Out"])(
    "%s is not",
    (type) => {
      expect(warningsOf(type, twins('@serde(tag = "type")'))).toEqual([]);
    },
  );
});

test("members that differ only deep down come back whole", () => {
  const wrappers = [
    [(type) => `(${type})[]`, (value) => [value]],
    [(type) => `{ in: ${type} }`, (value) => ({ in: value })],
    [(type) => `Record<string, ${type}>`, (value) => ({ key: value })],
    [(type) => `Map<number, ${type}>`, (value) => new Map([[1, value]])],
    [(type) => `[string, ${type} | null]`, (value) => ["a", value]],
  ];
  const leaves = [
    ["{ id: number }", { id: 1 }],
    ["{ id: number; n: bigint }", { id: 1, n: 2n }],
    ["{ id: number; n: number }", { id: 1, n: 2 }],
    ["{ id: number; n: number; at: Date }", { id: 1, n: 2, at: new Date(5) }],
    ["{ id: string }", { id: "a" }],
  ];
  const paths = fc.array(fc.constantFrom(...wrappers), { maxLength: 3 });
  const property = fc.property(
    paths,
    fc.shuffledSubarray(leaves, { minLength: 2 }),
    (path, members) => {
      const type = typeOf(
        members.map(([text]) => path.reduce((inner, [wrap]) => wrap(inner), text)).join(" | "),
      );
      for (const [, leaf] of members) {
        const value = path.reduce((inner, [, wrap]) => wrap(inner), leaf);
        expect(type.parseJSON(JSON.stringify(type.toJSON(value)))).toEqual(value);
      }
    },
  );
  fc.assert(property, { seed: 11, numRuns: 25 });
});
