import { diagnose } from "derive.macro/testing";
import { compile, expectAgreement, issues, roundTrip } from "./support.ts";

const { Contact, Book, Event, Entry } = compile(`
  const toTwo = (old) => { old.names = old.name.split(" "); delete old.name; return old; };
  const toThree = ({ names, ...rest }) => ({ ...rest, first: names[0] });
  @derive(ALL) @serde({ version: 3, migrate: { 1: toTwo, 2: toThree }, denyUnknownFields: true })
  export class Contact { first!: string; }

  /** @serde({ version: 2, migrate: { 1: ({ n }) => ({ kind: "Note", text: String(n) }) } }) */
  interface Note { kind: "Note"; text: string }
  export const Book = derive<{ people: Map<string, Contact>; pages: (Note | { kind: "Blank" })[] }>([ALL]);

  /** @serde({ version: 2, migrate: { 1: ({ type, ...rest }) => ({ kind: type, ...rest }) }, denyUnknownFields: true }) */
  export type Event = { kind: "In"; by: string } | { kind: "Out" };
  export const Event = derive<Event>([ALL]);
  export const Entry = derive<{ first: string; size: number } | Contact>([ALL]);`);
const today = { $version: 3, first: "Ada" };

test("each earlier version opens, and the input is left alone", () => {
  for (const json of [
    { name: "Ada L" },
    { $version: 1, name: "Ada" },
    { $version: 2, names: ["Ada"] },
    today,
  ])
    expect(roundTrip(Contact, Object.freeze(json))).toEqual(today);
});

test("at any depth, and in a union's variant", () => {
  expect(
    roundTrip(Book, {
      people: { a: { name: "Ada" } },
      pages: [{ kind: "Note", n: 1 }, { kind: "Blank" }],
    }),
  ).toEqual({
    people: { a: today },
    pages: [{ $version: 2, kind: "Note", text: "1" }, { kind: "Blank" }],
  });
});

test("on a union, whose tag may then change", () => {
  const json = { $version: 2, kind: "In", by: "a" };
  expect([roundTrip(Event, { type: "In", by: "a" }), roundTrip(Event, json)]).toEqual([json, json]);
  expectAgreement(Event, [json], [{ ...json, $version: 3 }]);
});

test("among members with no tag", () => {
  expect(Entry.fromJSON({ name: "Ada" })).toBeInstanceOf(Contact);
  expect(Entry.fromJSON({ first: "a", size: 1 })).toEqual({ first: "a", size: 1 });
});

test.each([
  [{ $version: 4 }, "$version: a newer program wrote this; the last known version is 3"],
  [{ $version: "2" }, "$version: expected a version, which is a whole number from 1"],
  [{ name: 5 }, "the migration from version 1 failed: old.name.split is not a function"],
  [{ $version: 2, names: [] }, "first: missing field, expected string"],
  [null, "expected object, found null"],
])("%j is an issue", (json, issue) => expect(issues(Contact, json)).toEqual([issue]));

test("the schema is that of the current version", () => {
  expectAgreement(Contact, [today], [{ ...today, $version: 4 }, { first: "Ada" }]);
});

test.each([
  ["version: 3, migrate: { 2: f }", "interface A { a: 1 }", "`A` has no migration from version 1"],
  [
    "version: 1, migrate: { 1: f }",
    "interface A { a: 1 }",
    "`1` is no earlier version of `A`, which is at 1",
  ],
  [
    "migrate: { 1: f }",
    "interface A { a: 1 }",
    "`migrate` needs a `version`, which is the one that is written now",
  ],
  ["version: 1.5", "interface A { a: 1 }", "`version` must be a whole number from 1 to 10,000"],
  [
    "version: 1",
    "type A = string[]",
    "`A` cannot have a `version`, since it is not written as an object with keys of its own",
  ],
])("%s on %s is a compile error", (keys, type, expected) => {
  expect(
    diagnose(
      `const f = (json) => json;\n/** @derive Deserialize @serde({ ${keys} }) */ ${type}`,
    ).map(({ message }) => message),
  ).toEqual([expected]);
});

describe("a type made from a versioned one", () => {
  const source = (type) => `
    const toCents = (json) => ({ ...json, amount: json.amount * 100 });
    /** @serde({ version: 2, migrate: { 1: toCents } }) */ interface Price { amount: number }
    /** @serde({ version: 2, migrate: { 1: toCents } }) */
    type Paid = { k: "a"; amount: number } | { k: "b"; amount: number };
    @derive("Deserialize") @serde({ version: 2, migrate: { 1: toCents } }) class Base { amount = 0 }
    @derive("Deserialize") class Sub extends Base { k = "" }
    interface Line extends Price { k: "a" }
    interface Again extends Price { amount: 5 }
    /** @serde({ version: 2, migrate: { 1: toCents } }) */ interface Own extends Price { k: "a" }
    /** @serde({ version: 2, migrate: { 1: toCents } }) */ type OwnUnion = Paid & { id?: 1 };
    /** @serde({ version: 1 }) */ interface Fresh extends Price { k: "a" }
    export const T = derive<${type}>()(["Deserialize"]);
    export const Held = derive<{ item: ${type} }>()(["Deserialize"]);`;
  const warnings = (type) =>
    diagnose(`import derive, { serde } from "derive.macro";${source(type)}`).map(
      ({ severity, message }) => `${severity}: ${message}`,
    );
  const amountOf = (type) => compile(source(type)).T.parseJSON('{"k":"a","amount":5}').amount;

  test.each([
    "Line",
    "Again",
    "Price & { k: string }",
    "Required<Price>",
    'Pick<Price, "amount">',
    'Omit<Sub, "k">',
    "Partial<Price>",
    'Line | { k: "b" }',
    "Paid & { id?: 1 }",
    'Extract<Paid, { k: "a" }>',
  ])("%s is not migrated, with a warning", (type) => {
    expect(warnings(type)).toContainEqual(
      expect.stringMatching(/^warning: .* is made from `\w+`, but does not run its migrations/),
    );
    expect(amountOf(type)).toBe(5);
  });

  test.each([
    ["Price", 500],
    ["Readonly<Price>", 500],
    ['Own | { k: "b" }', 500],
    ["Paid", 500],
    ["OwnUnion", 500],
    ["Sub | null", 500],
    ["Fresh", 5],
  ])("%s needs no warning", (type, amount) => {
    expect([warnings(type), amountOf(type)]).toEqual([[], amount]);
  });
});

describe("an integer too large for a number", () => {
  const DIGITS = "12345678901234567891";
  const { Row, Outer } = compile(`
    /** @serde({ version: 2, migrate: { 1: ({ key, size }) => ({ id: key, size: size && size * 2, label: typeof key + key }) } }) */
    interface Row { id: bigint; size?: number; label?: string }
    export const Row = derive<Row>([ALL]);
    /** @serde({ version: 2, migrate: { 1: (json) => json } }) */
    interface Outer { rows: Row[] }
    export const Outer = derive<Outer>([ALL]);`);
  const row = { id: BigInt(DIGITS), label: `bigint${DIGITS}` };

  test("comes through migrations exactly", () => {
    expect(Row.parseJSON(`{"key":${DIGITS}}`)).toEqual(row);
    expect(Outer.parseJSON(`{"rows":[{"key":${DIGITS}}]}`)).toEqual({ rows: [row] });
  });

  test("is a number where no bigint takes it", () => {
    expect(Row.parseJSON(`{"key":${DIGITS},"size":${DIGITS}}`)).toEqual({
      ...row,
      size: Number(DIGITS) * 2,
    });
  });

  test("is refused once it has been rounded", () => {
    expect(issues(Row, { key: Number(DIGITS) })).toEqual([expect.stringContaining("too large")]);
  });
});
