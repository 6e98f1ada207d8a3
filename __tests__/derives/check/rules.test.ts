import { agreed, compile, faults, problems, readFaults } from "./support.ts";

describe("each key", () => {
  // The type, its rules, values that meet them, and values that do not.
  const ROWS = [
    ["number", "minimum: -2", [-2, 9], [-2.5]],
    ["number", "maximum: LIMITS.size.most", [4], [4.01]],
    ["number", "exclusiveMinimum: 0", [1e-9], [0]],
    ["number", "exclusiveMaximum: Number.MAX_SAFE_INTEGER", [1], [2 ** 53 - 1]],
    ["number", "integer: true", [0, -3], [0.5, 2 ** 53]],
    ["number", "multipleOf: 0.01", [0.07, -19.99, 1e21, 0], [0.001, 0.1 + 0.2, 1e-30]],
    ["number", "multipleOf: 5", [-10], [11, 2.5]],
    ["string", "minLength: 2", ["ab", "𝄞𝄞"], ["𝄞", ""]],
    ["string", "maxLength: 2", ["𝄞𝄞", ""], ["abc", "𝄞𝄞a"]],
    ["string", "pattern: /a/g", ["a", "a", "ba"], ["b"]],
    ["string", "pattern: /a/y", ["a", "ab"], ["ba"]],
    ["string", "pattern: '^.$'", ["𝄞"], ["ab"]],
    ["string", "pattern: SLUG", ["Ab"], ["a b"]],
    ["string", "test: isShort", ["a"], ["abcd"]],
    ["string | number | null", "minLength: 2", ["ab", 1, null], ["a"]],
    ["unknown", "minimum: 2", ["a", 2, null, [1]], [1]],
    ["number[]", "minItems: 1", [[1]], [[]]],
    ["Record<string, number>", "maxItems: 1", [{ a: 1 }], [{ a: 1, b: 2 }]],
    [
      "number[]",
      "uniqueItems: true",
      [[1, 2]],
      [
        [1, 2, 1],
        [...Array(40).keys(), 7],
      ],
    ],
    [
      "{ a: number[] }[]",
      "uniqueItems: true",
      [[{ a: [1] }, { a: [2] }]],
      [[{ a: [1] }, { a: [1] }]],
    ],
  ];
  const types = compile(`
    const LIMITS = { size: { most: 2 * 2 } } as const;
    const SLUG = new RegExp("^[a-z]+$", "i");
    ${ROWS.map(
      ([type, rules], at) => `
        interface T${at} { /** @check({ ${rules} }) */ x: ${type} }
        export const T${at} = derive<T${at}>([BOTH]);`,
    ).join("")}
    const isShort = (text) => text.length < 3;
  `);

  test.each(ROWS.map((row, at) => [...row, at]))("%s with %s", (_type, rules, good, bad, at) => {
    for (const x of good) expect([x, agreed(types[`T${at}`], { x })]).toEqual([x, []]);
    for (const x of bad)
      expect([x, agreed(types[`T${at}`], { x })]).toEqual([x, [`x ${rules.split(":")[0]}`]]);
  });
});

test("dates, bigints, sets and maps", () => {
  const { Stock } = compile(`
    @derive(BOTH) export class Stock {
      @check({ minimum: "2020-01-01", exclusiveMaximum: new Date("2021-01-01T00:00:00Z") }) at?: Date;
      @check({ maximum: 2n ** 64n, multipleOf: 2 }) serial?: bigint;
      @check({ uniqueItems: true, each: { minLength: 2 } }) tags?: Set<string>;
      @check({ maxItems: 2, each: { each: { minimum: 0 } } }) bins?: Map<string, number[]>;
    }
  `);
  const json = { at: "2020-01-01", serial: `${2n ** 64n}`, tags: ["ab"], bins: { a: [0] } };
  const stock = Stock.fromJSON(json);
  expect(faults(Stock, stock)).toEqual([]);
  const expected = [
    "at exclusiveMaximum",
    "serial maximum",
    "serial multipleOf",
    "tags.1 minLength",
    "bins.b.1 minimum",
  ];
  const serial = 2n ** 64n + 1n;
  expect(
    readFaults(Stock, {
      at: "2021-01-01",
      serial: `${serial}`,
      tags: ["ab", "c"],
      bins: { b: [0, -1] },
    }),
  ).toEqual(expected);
  Object.assign(stock, { at: new Date("2021-01-01"), serial, bins: new Map([["b", [0, -1]]]) });
  stock.tags.add("c");
  expect(faults(Stock, stock)).toEqual(expected);
  expect(readFaults(Stock, { tags: ["ab", "ab"] })).toEqual(["tags uniqueItems"]);
});

test("`uniqueItems` compares few of the instances that have `equals` and no `hashCode`", () => {
  const { Team, Player } = compile(`
    @derive(BOTH, "PartialEq") export class Player { id = 0; @skip("PartialEq") seen = 0 }
    @derive(BOTH) export class Team { @check({ uniqueItems: true }) players: Player[] = [] }
  `);
  const equals = jest.spyOn(Player.prototype, "equals");
  const players = Array.from({ length: 500 }, (_, id) => ({ id }));
  expect(readFaults(Team, { players })).toEqual([]);
  expect(equals.mock.calls.length).toBeLessThan(10);
  expect(readFaults(Team, { players: [...players, { id: 7, seen: 1 }] })).toEqual([
    "players uniqueItems",
  ]);
});

test("messages and params, which never quote the value", () => {
  const { Login } = compile(`
    @derive("Deserialize") export class Login {
      @check({ minLength: 9, pattern: /\\d/, message: { pattern: "needs a digit" } })
      @check({ test(text) { throw new Error("too common") } })
      secret!: string;
      @check({ each: { format: "uuid" }, message: "bad id" }) ids!: string[];
    }
  `);
  const { issues } = Login.tryFromJSON({ secret: "hunter", ids: ["x"] }).error;
  expect(issues.map(({ message, code, params }) => [message, code, params])).toEqual([
    ["expected at least 9 characters", "minLength", { minLength: 9 }],
    ["needs a digit", "pattern", { pattern: "\\d" }],
    ["too common", "custom", {}],
    ["bad id", "format", { format: "uuid" }],
  ]);
});

test("an alias's rules hold wherever it is used", () => {
  const { Uses } = compile(
    `
    import type { Even } from "./even";
    /** @check({ minLength: 2 }) */ type Name = string;
    /** @check({ maxLength: 3 }) */ type Short = Name;
    /** @check({ minItems: 1 }) */ type Some<T> = T[];
    /** @check({ minimum: 1, minLength: 1 }) */ type Id = string | number;
    interface Uses {
      short?: Short; list?: Some<Name>; either?: Name | number | null; keys?: Record<Name, Even>;
      pair?: [Even, Name?]; id?: Id | boolean; branded?: Name & { __brand: "x" };
      /** @check({ pattern: /x/ }) */ both?: Name;
    }
    export const Uses = derive<Uses>([BOTH]);`,
    {
      files: {
        "even.ts": "/** @check({ test: (n) => n % 2 === 0 }) */ export type Even = number;",
      },
    },
  );
  expect(
    agreed(Uses, {
      short: "abc",
      list: ["ab"],
      either: null,
      keys: { ab: 2 },
      pair: [2],
      id: true,
    }),
  ).toEqual([]);
  expect(
    agreed(Uses, {
      short: "a",
      list: [],
      either: "a",
      keys: { a: 1 },
      pair: [1, "a"],
      id: 0,
      branded: "a",
      both: "a",
    }),
  ).toEqual([
    "short minLength",
    "list minItems",
    "either minLength",
    "keys.a minLength",
    "keys.a test",
    "pair.0 test",
    "pair.1 minLength",
    "id minimum",
    "branded minLength",
    "both minLength",
    "both pattern",
  ]);
});

test("a companion of another name has the rules of both", () => {
  const { Code } = compile(`
    /** @check({ minLength: 2 }) */ type Name = string;
    type Code = Name;
    export const Code = derive<Code>([BOTH], { check: [{ maxLength: 3 }, { pattern: /^[a-z]*$/ }] });
  `);
  expect(["ab", "a", "ABCD"].map((text) => agreed(Code, text))).toEqual([
    [],
    ["minLength"],
    ["maxLength", "pattern"],
  ]);
});

describe("a test of several fields", () => {
  const types = compile(`
    /** @check({ fields: ["from", "to"], test: (span) => span.from <= span.to }) */
    interface Span { /** @check({ minimum: 0 }) */ from: number; to: number; note: string }
    interface Child extends Span { from: number; more?: string }
    /** @check({ test: (move) => move.kind !== "stay" }) */
    type Move = ({ kind: "go" } & Span) | { kind: "stay" };
    /** @check({ fields: ["size"], test: (box) => box.size > 0 }) */
    interface Box { kind: "box"; size: number }
    type Step = Move | Box;
    export const Span = derive<Span>([BOTH]);
    export const Child = derive<Child>([BOTH]);
    export const Joined = derive<Span & { from: number }>([BOTH]);
    export const Picked = derive<Pick<Span, "from" | "to">>([BOTH]);
    export const Cut = derive<Omit<Span, "to">>([BOTH]);
    export const Patch = derive<Partial<Span>>([BOTH]);
    export const Step = derive<Step>([BOTH], { serde: { denyUnknownFields: true } });

    @derive(BOTH)
    @serde({ renameAll: "snake_case" })
    @check({ fields: ["minSize", "maxSize"], test: (page) => page.minSize <= page.maxSize })
    @check({ fields: ["minSize", "maxSize"], test: (page) => page.maxSize !== 10 || page.minSize < 5 })
    @check({ test: (page) => page.isNamed() })
    export class Page { minSize!: number; maxSize = 10; name!: string; isNamed() { return this.name !== "" } }
    @derive(BOTH) export class Tall extends Page { @check({ minimum: 1 }) minSize = 1 }
  `);
  const backwards = { from: 2, to: 1, note: "" };

  test("runs once they are valid, whatever the others are", () => {
    expect(agreed(types.Span, { ...backwards, note: 0 })).toEqual(["note type", "to test"]);
    expect(agreed(types.Span, { ...backwards, from: -1, to: -2 })).toEqual(["from minimum"]);
  });

  test("sees defaults, and reports at the wire name", () => {
    expect(readFaults(types.Page, { min_size: 11 })).toEqual([
      "name missing",
      "max_size test",
      "max_size test",
    ]);
    expect(readFaults(types.Page, { min_size: 1, name: "" })).toEqual(["test"]);
    expect(readFaults(types.Tall, { min_size: 0, name: "a" })).toEqual(["min_size minimum"]);
    expect(readFaults(types.Tall, { max_size: 0, name: "a" })).toEqual(["max_size test"]);
  });

  test.each(["Child", "Joined", "Picked", "Patch"])(
    "holds in %s, as the fields' rules do",
    (name) => {
      expect(agreed(types[name], backwards)).toEqual(["to test"]);
      expect(agreed(types[name], { ...backwards, from: -1 })).toEqual(["from minimum"]);
    },
  );

  test("is dropped with its fields", () => {
    expect(agreed(types.Cut, backwards)).toEqual([]);
    expect(agreed(types.Patch, { from: 2 })).toEqual([]);
  });

  test("holds on variants, and on a union inside an enum", () => {
    expect(agreed(types.Step, { kind: "go", ...backwards })).toEqual(["to test"]);
    expect(agreed(types.Step, { kind: "box", size: 0 })).toEqual(["size test"]);
    expect(agreed(types.Step, { kind: "box", size: 1 })).toEqual([]);
    expect(readFaults(types.Step, { kind: "stay" })).toEqual(["test"]);
    expect(types.Step.is({ kind: "stay" })).toBe(false);
  });
});

test("rules hold beside `with`, on getters, and on the contents of a subclass", () => {
  const { Odd, Row } = compile(`
    @derive(BOTH) export class Odd {
      @serde({ deserializeWith: (text: string) => text.length }) @check({ maximum: 2 }) size?: number;
      @skip #stored = 1;
      @serde({}) @check({ minimum: 1 }) get level(): number { return this.#stored }
      set level(level: number) { this.#stored = level }
    }
    @derive(BOTH) @check({ minItems: 1, each: { integer: true } }) export class Row extends Array<number> {}
  `);
  expect(readFaults(Odd, { size: "abc", level: 0 })).toEqual(["size maximum", "level minimum"]);
  expect(faults(Odd, Object.assign(new Odd(), { level: 0 }))).toEqual(["level minimum"]);
  expect([readFaults(Row, []), readFaults(Row, [0.5])]).toEqual([["minItems"], ["0 integer"]]);
  expect([faults(Row, new Row()), faults(Row, Row.of(1))]).toEqual([["minItems"], []]);
});

test("rules hold on what `from` makes, and on a tag", () => {
  const { Slug, Mode } = compile(`
    @derive("Deserialize") @serde({ from: (text: string) => Object.assign(new Slug(), { text }) })
    export class Slug { @check({ minLength: 1 }) text = "" }
    type Mode = { /** @check({ pattern: /^o/ }) */ is: "on" | "idle" } | { is: "off" };
    export const Mode = derive<Mode>([BOTH]);
  `);
  expect([readFaults(Slug, ""), readFaults(Slug, "a")]).toEqual([["text minLength"], []]);
  expect([agreed(Mode, { is: "idle" }), agreed(Mode, { is: "on" })]).toEqual([["is pattern"], []]);
});

test("in a union, the issue is that of the member whose rule is broken", () => {
  const { Contact } = compile(`
    /** @check({ format: "email" }) */ type Email = string;
    type Contact = Email | "" | { /** @check({ minimum: 1 }) */ line: number } | { desk: string };
    export const Contact = derive<Contact>([BOTH]);
  `);
  expect(["", "a", { line: 0 }].map((value) => agreed(Contact, value))).toEqual([
    [],
    ["format"],
    ["line minimum"],
  ]);
  expect(Contact.validate({})[0].message).toMatch(
    /^no member of the union matches \(line: .*; or desk: /,
  );
});

test("a `test` may name what is private to its class, and a mapped type may change a field's type", () => {
  const { Dial, Errors } = compile(`
    @derive(BOTH) export class Dial { static #top = 3; @check({ maximum: 9, test: (n) => !(n > Dial.#top) }) n = 0 }
    export const Errors = derive<{ [Key in keyof Form]?: string }>([BOTH]);
    interface Form { /** @check({ minimum: 1 }) */ n: number }
  `);
  expect([readFaults(Dial, { n: 4 }), agreed(Errors, { n: "" })]).toEqual([["n test"], []]);
});

test("a `test` that turns out to give a promise is a mistake, not a pass", () => {
  const { Slow } = compile(`
    const later = [async () => false][0];
    export const Slow = derive<string>([BOTH], { check: { test: later } });
  `);
  expect(() => Slow.fromJSON("a")).toThrow("returned a promise");
  expect(() => Slow.is("a")).toThrow("returned a promise");
});

describe("the doc tags of schema generators", () => {
  const types = compile(`
    /** @format email */ type Email = string;
    interface Inner {
      /** @minLength 2 @pattern ^[^@]+$ */ name?: string;
      /** In years @minimum 1 */ age?: number;
      /**
       * @uniqueItems
       * @maxItems 2 at most a pair
       */
      mail?: Email[];
    }
    export const Inner = derive<Inner>(["Deserialize"]);
    export const Strict = derive<{ inner: Inner }>([BOTH]);
    export const Loose = derive<{ inner: Inner }>(["Deserialize"]);
    @derive(BOTH) export class User { /** @maximum 5 */ rank = 0; id = "" }
    export const Draft = derive<Omit<User, "id">>(["Deserialize"]);
  `);
  const inner = { name: "@", age: 0, mail: ["a@b.c", "a@b.c", "a@b.c"] };

  test("count under a type that derives Validate", () => {
    expect(agreed(types.Strict, { inner })).toEqual([
      "inner.name minLength",
      "inner.name pattern",
      "inner.age minimum",
      "inner.mail uniqueItems",
      "inner.mail maxItems",
    ]);
    expect(agreed(types.Strict, { inner: { mail: ["a"] } })).toEqual(["inner.mail.0 format"]);
    expect(readFaults(types.Draft, { rank: 6 })).toEqual(["rank maximum"]);
  });

  test("are ignored elsewhere", () => {
    expect([readFaults(types.Loose, { inner }), readFaults(types.Inner, inner)]).toEqual([[], []]);
  });
});

test.each([
  ["@check({ minLength: 1 }) x: string[]", "`minLength` is a rule for a string, not `string[]`"],
  [
    "@check({ each: { minimum: 1 } }) x: string[]",
    "`minimum` is a rule for a number or a bigint, not `string`",
  ],
  ["@check({ minimum: '2020-01-01' }) x: number", "`minimum` is a rule for a `Date`, not `number`"],
  [
    "@check({ minimum: '2020-02-30' }) x: Date",
    "`minimum` must be a finite number, a bigint, or a date",
  ],
  ["@check({ format: 'uid' }) x: string", "did you mean `uuid`?"],
  ["/** @format uid */ x: string", "did you mean `uuid`?"],
  ["@check({ maxLenght: 1 }) x: string", "did you mean `maxLength`?"],
  ["@check({ maxLength: -1 }) x: string", "`maxLength` must be a whole number"],
  ["@check({ multipleOf: 0 }) x: number", "`multipleOf` must be a number greater than 0"],
  ["@check({ pattern: '(' }) x: string", "`pattern` cannot be read"],
  ["@check({ maximum: Date.now() }) x: number", "`maximum` must be known while compiling"],
  [
    "@check({ minimum: 1 }) @check({ exclusiveMaximum: 1 }) x: number",
    "no value meets both `minimum` and `exclusiveMaximum`",
  ],
  [
    "@check({ integer: true, minimum: 0.2, maximum: 0.8 }) x: number",
    "no value meets `integer`, `minimum` and `maximum`",
  ],
  ["@check({ maximum: 0 }) x: Positive", "no value meets both `exclusiveMinimum` and `maximum`"],
  [
    "@check({ format: 'uuid', maxLength: 32 }) x: string",
    "no value meets both `format` and `maxLength`",
  ],
  ["@check({ minItems: 3 }) x: [1, 2]", "no value of `[1, 2]` meets `minItems`"],
  ["@check({ test: async () => true }) x: string", "`test` cannot be `async`"],
  ["@check({ fields: ['a'], test: Boolean }) x: { a: 1 }", "`fields` goes on a type"],
  ["@check({ message: 'no' }) x: string", "`message` needs a rule beside it"],
  [
    "@check({ minLength: 1, message: { maxLength: 'no' } }) x: string",
    "`message` names `maxLength`",
  ],
  ["x: /** @check({ test: Boolean }) */ { is: 1 } | { is: 2 }", "`@check` cannot go on a variant"],
  ["x: Pair", "`fields` names `secnd`, which `Pair` does not have; did you mean `second`?"],
])("%s is a compile error", (field, message) => {
  const source = `
    /** @check({ exclusiveMinimum: 0 }) */ type Positive = number;
    /** @check({ fields: ["secnd"], test: Boolean }) */ interface Pair { second: 1 }
    @derive(BOTH) class Wrong { ${field} }`;
  expect(problems(source)).toEqual([expect.stringContaining(message)]);
});

test("prose, and a tag that no derive uses, are no rules", () => {
  expect(
    problems(`
      @derive("Deserialize") class Old { /** @check this later */ a = 0; /** @format money */ b = 0 }
      @derive("Debug") class Shown { /** @check(anything) */ a = 0 }`),
  ).toEqual([]);
});
