import fc from "fast-check";
import { compile, problems } from "./support.ts";

const ALL = '"Arbitrary", "Validate", "Serialize", "Deserialize", "PartialEq"';
const SETTINGS = {
  seed: Number(process.env.LAW_SEED ?? 1),
  numRuns: Number(process.env.LAW_RUNS ?? 40),
};
const sample = (arbitrary, numRuns = 100) => fc.sample(arbitrary, { seed: 1, numRuns });

describe("every value is valid, and is equal to what its JSON reads as", () => {
  // A field's type, and its rules.
  const ROWS = [
    ["[string, number, boolean, bigint, null, unknown, object]"],
    ["[Date, URL, URLSearchParams, RegExp, Uint8Array, Buffer, ArrayBuffer, DataView]"],
    ["[Int16Array, Uint8ClampedArray, Float32Array, Float64Array, BigUint64Array]"],
    ["[Level, Computed, Access, Coin, `id-${number}`, 1n | 'a' | 2]"],
    ["[1, string?, number?] | [2, ...boolean[]]"],
    ["Map<string, Set<Level>> | Map<Point, Date>[]"],
    [
      "{ byId: Record<number, Point>; byName: Partial<Record<'a' | 'b', 1>>; open: { a: 1; [key: string]: number } }",
    ],
    ["Shape | undefined"],
    ["Expression"],
    ["Page<Page<Point>>"],
    ["Tree"],
    ["Row"],
    ["number", "minimum: 0.25, exclusiveMaximum: 0.5"],
    ["number", "exclusiveMinimum: 1e12, multipleOf: 0.05"],
    ["number", "integer: true, multipleOf: 1.5, maximum: -1"],
    ["bigint", "exclusiveMinimum: 2n ** 90n, multipleOf: 7"],
    ["Date", "exclusiveMinimum: '2020-01-01', maximum: '2020-01-01T00:00:00.002Z'"],
    ["string | null", "minLength: 40, maxLength: 41"],
    ["string", "pattern: /^[a-f]+$/i, minLength: 20"],
    ["string", "pattern: /^(?=.*\\d)(?!0)\\w{4,}\\b$/"],
    ["string", "pattern: /^[\\w-.]+$/"],
    ["string", "pattern: /^[.-\\d]\\_{]$/"],
    ["string", "pattern: /^[\\w-.]+$/im"],
    ["string", "pattern: /^[^a-y]é.$/is"],
    ["string", "pattern: /^[^\\x00-\\x7f]+$/"],
    ["string", "pattern: /^[^ -~]$/"],
    ["string", "pattern: /^\\p{Lu}[a-c]$/v"],
    ["string", "pattern: /^(?<year>\\d{4})-\\u00e9+?$/"],
    ["string", "pattern: /^😀{2}[😀-😎]$/u"],
    ["string", "pattern: /^a\\/b\\.\\-\\x41$/"],
    ...[
      "email",
      "uuid",
      "uri",
      "hostname",
      "ipv4",
      "ipv6",
      "date",
      "time",
      "date-time",
      "duration",
    ].map((format) => ["string", `format: "${format}"`]),
    ["Name[]", "minItems: 3, uniqueItems: true, each: { maxLength: 2 }"],
    ["Point[]", "minItems: 2, maxItems: 4, uniqueItems: true"],
    ["Record<Name, number>", "minItems: 1, each: { minimum: 5 }"],
    ["Shape", "test: (shape) => shape.kind !== 'dot'"],
    ["1 | 2 | 3", "minimum: 2"],
  ];
  const types = compile(`
    /** @check({ minLength: 2 }) */ type Name = string;
    enum Level { Low, High }
    enum Computed { Three = "abc".length }
    /** @derive Bitflags */ enum Access { Read = 1, Write = 2 }
    @derive(${ALL}) class Coin { static Heads = new Coin(); static Tails = new Coin() }
    @derive(${ALL}) class Point { constructor(readonly x: number, /** @maximum 0 */ private y: number) {} }
    @derive(${ALL}) class Page<T> { items!: T[]; next?: Page<T> }
    @derive(${ALL}) class Tree { #label: string; page!: Page<Tree> }
    @derive(${ALL}) @check({ minItems: 1 }) class Row extends Array<number> {}
    type Shape = { kind: "dot" } | { kind: "box"; corner: Point };
    type Expression = { op: "add"; left: Expression; right: Expression } | Call | number;
    interface Call { op: "call"; /** @check({ minItems: 1 }) */ args: Expression[] }
    ${ROWS.map(
      ([type, rules = ""], at) => `/** @derive ${ALL.replaceAll('"', "")} */
        export interface T${at} { /** @check({ ${rules} }) */ x: ${type} }`,
    ).join("\n")}
  `);

  test.each(ROWS.map(([type, rules = "no rules"], at) => [type, rules, at]))(
    "%s with %s",
    (_type, _rules, at) => {
      const type = types[`T${at}`];
      const law = (value) => {
        expect(type.validate(value)).toEqual([]);
        const read = type.parseJSON(JSON.stringify(type.toJSON(value)));
        return type.is(read) && type.equals(read, value);
      };
      fc.assert(fc.property(type.arbitrary(fc), law), SETTINGS);
    },
  );
});

const { Signup, Event, Box, Job } = compile(`
  @derive("Arbitrary", "Validate")
  @check({ fields: ["password", "confirm"], test: (form) => form.password === form.confirm })
  export class Signup {
    @check({ minLength: 8 }) password!: string;
    confirm!: string;
    @check({ integer: true, minimum: 13 }) age!: number;
    friends!: Signup[];
    nick?: string;
  }
  /** @derive Arbitrary */ export type Event = { kind: "key"; code: number } | { kind: "blur" };
  /** @derive Arbitrary */ export interface Box<T> { item: T }
  @derive("Arbitrary") export class Job {
    @arbitrary({ with: (fc) => fc.func(fc.constant(1)) }) run!: () => number;
    @skip("Arbitrary") tries = 3;
    @check({ test: (id) => id === "only this" }) id!: string;
    constructor() { throw new Error("not to be run") }
  }
`);

test("values vary, and two fields that must match do", () => {
  const forms = sample(Signup.arbitrary(fc));
  expect(forms.every(Signup.is)).toBe(true);
  expect(
    new Set(forms.map((form) => `${form.nick === undefined} ${form.friends.length > 0}`)).size,
  ).toBe(4);
});

test("a failure shrinks to the simplest value", () => {
  const isYoung = fc.property(Signup.arbitrary(fc), (form) => form.age < 30);
  const [form] = fc.check(isYoung, { seed: 1 }).counterexample;
  expect([form.age, form.friends, form.nick, [...form.password].length]).toEqual([
    30,
    [],
    undefined,
    8,
  ]);
});

test("overrides are for the value's own fields, in each variant that has them", () => {
  const forms = sample(Signup.arbitrary(fc, { password: fc.constant("12345678") }));
  expect(new Set(forms.map((form) => form.confirm))).toEqual(new Set(["12345678"]));
  expect(forms.flatMap((form) => form.friends).some((form) => form.confirm !== "12345678")).toBe(
    true,
  );
  const events = sample(Event.arbitrary(fc, { code: fc.constant(9) }));
  expect(new Set(events.map((event) => `${event.kind} ${event.code}`))).toEqual(
    new Set(["key 9", "blur undefined"]),
  );
});

test("a field may have its own arbitrary, or keep its default", () => {
  const [job] = sample(Job.arbitrary(fc, { id: fc.constant("a") }), 1);
  expect([job instanceof Job, job.run(), job.tries]).toEqual([true, 1, 3]);
});

test("a type parameter takes an arbitrary", () => {
  expect(sample(Box.arbitrary(fc, {}, fc.constant(1)), 1)).toEqual([{ item: 1 }]);
});

test("mistakes at run time are named", () => {
  expect(() => Signup.arbitrary()).toThrow("takes fast-check first");
  expect(() => Signup.arbitrary(fc, { name: fc.string() })).toThrow("has no field `name`");
  expect(() => Box.arbitrary(fc)).toThrow("needs an arbitrary for `T`");
  expect(() => sample(Job.arbitrary(fc), 1)).toThrow("values of `id` hardly ever meet its rules");
});

test.each([
  "/^(a|b)\\1$/",
  "/^(a|b)\\1$/i",
  "/^(?=(?<first>a))\\k<first>$/u",
  "/^[\\p{L}--[a-z]]$/v",
  "/^[^\\s\\S]$/",
])("the pattern %s, which fast-check cannot take, names its field", (pattern) => {
  const { Code } = compile(
    `@derive("Arbitrary") export class Code { @check({ pattern: ${pattern} }) text!: string }`,
  );
  expect(() => Code.arbitrary(fc)).toThrow(
    "cannot generate `text` from its pattern; pass an arbitrary in `overrides`",
  );
  expect(sample(Code.arbitrary(fc, { text: fc.constant("aa") }), 1)[0].text).toBe("aa");
});

test.each([
  ["next: Wrong", "`Wrong` has no finite value"],
  ["@check({ minItems: 1 }) all: Wrong[]", "`Wrong` has no finite value"],
  ["none: never", "`Wrong` has no finite value"],
  ["other: Other", "the class `Other` does not derive `Arbitrary`"],
  ["later: Promise<1>", "`later` cannot be generated"],
])("%s is a compile error", (field, message) => {
  const source = `class Other { a = 1 } @derive("Arbitrary") class Wrong { ${field} }`;
  expect(problems(source)).toEqual([expect.stringContaining(message)]);
});
