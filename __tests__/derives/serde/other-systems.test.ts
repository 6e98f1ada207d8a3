// JSON as other systems write it, and values that other libraries make.
import { diagnose, run } from "derive.macro/testing";
import { compile, expectAgreement, issues, roundTrip, wire } from "./support.ts";

const { Row } = compile(`
  export const Row = derive<{ id?: bigint; ids?: bigint[]; size?: number; data?: unknown; text?: string; at?: Date;
    either?: string | bigint; pair?: [bigint, bigint]; packed?: BigUint64Array }>([ALL]);`);

describe("large integers in JSON text", () => {
  test("reach a bigint exactly, though they round to one number", () => {
    const text =
      '{"ids":[9007199254740992,9007199254740993],"pair":[-9007199254740993,1],"either":18446744073709551617}';
    expect(Row.parseJSON(text)).toEqual({
      ids: [2n ** 53n, 2n ** 53n + 1n],
      pair: [-(2n ** 53n) - 1n, 1n],
      either: 2n ** 64n + 1n,
    });
    expect(Row.parseJSON(`{"id":${"9".repeat(400)}}`).id).toBe(BigInt("9".repeat(400)));
    expect([...Row.parseJSON('{"packed":[18446744073709551615]}').packed]).toEqual([
      2n ** 64n - 1n,
    ]);
  });

  test("are rounded anywhere else, and left alone in strings", () => {
    const big = "9007199254740993";
    const row = Row.parseJSON(
      `{"text":"\\"${big}\\\\","size":${big},"data":[${big}],"other":${big},"id":${big}}`,
    );
    expect(row).toEqual({ text: `"${big}\\`, size: 2 ** 53, data: [2 ** 53], id: BigInt(big) });
  });

  test("are refused where their digits are lost", () => {
    expect(() => Row.parseJSON('{"id":1e30}')).toThrow("id: the integer is too large");
    expect(issues(Row, { id: 2 ** 60 })[0]).toMatch("too large");
    expect(() => Row.parseJSON('{"id":9007199254740993,"text":9007199254740993}')).toThrow(
      /^text: expected string, found number$/,
    );
  });
});

test("offsets may be short, and a leap second may be in any zone", () => {
  const good = [
    "2026-03-01 12:00:00+02",
    "2026-03-01T12:30:00.000+0230",
    "2026-03-01T15:29:60+05:30",
  ];
  expect(good.map((at) => Row.fromJSON({ at }).at.toISOString())).toEqual(
    Array(3).fill("2026-03-01T10:00:00.000Z"),
  );
  for (const end of ["00:00+2", "00:00+020", "00:00+0260", "29:60Z", "00:00+02:"])
    expect(issues(Row, { at: `2026-03-01T12:${end}` })).toHaveLength(1);
});

test.each([
  [Promise.resolve({}), "Promise"],
  [new Map(), "Map"],
  [new FormData(), "FormData"],
  [new URLSearchParams("id=1"), "URLSearchParams"],
  [new Date(), "Date"],
  [new Response("{}"), "Response"],
  [new Uint8Array(1), "Uint8Array"],
])("%p is never read as an empty object", (json, name) => {
  expect(issues(Row, json)).toEqual([`expected object, found ${name}`]);
});

test("values that are one already are copied", () => {
  const { T } =
    compile(`export const T = derive<{ at: Date | null; n: bigint; url: URL; set: Set<Date>; map: Map<number, string>;
    pairs: Map<Date, 1>; bytes: Uint8Array; floats: Float32Array; either: number | Date | URL; re: RegExp }>([ALL]);`);
  const url = new URL("https://a.example/");
  const at = new Date(5);
  const value = {
    at,
    n: 1n,
    url,
    set: new Set([at]),
    map: new Map([
      [2, "b"],
      [1, "a"],
    ]),
    pairs: new Map([[at, 1]]),
    bytes: Uint8Array.of(1),
    floats: Float32Array.of(0.5),
    either: url,
    re: /a/g,
  };
  const copy = T.fromJSON(value);
  expect(wire(T, copy)).toEqual(wire(T, value));
  expect([...copy.map.keys()]).toEqual([2, 1]);
  for (const key of Object.keys(value).filter((name) => name !== "n"))
    expect(copy[key]).not.toBe(value[key]);
  expect(issues(T, { ...value, at: new Date(NaN), map: new Map([[1, 2]]) })).toEqual([
    "at: the date is out of range",
    "map[1]: expected string, found number",
  ]);
});

test("base64 agrees with Node's at every length", () => {
  const { Bytes } = compile("export const Bytes = derive<Uint8Array>([ALL]);");
  for (const length of [0, 1, 2, 3, 4, 256, 6143, 6144, 6145, 20_000]) {
    const bytes = Uint8Array.from({ length }, (_, index) => index * 251 + 62);
    const text = Buffer.from(bytes).toString("base64");
    expect(Bytes.toJSON(bytes)).toBe(text);
    expect([Bytes.fromJSON(text), Bytes.fromJSON(text.replace(/=/g, ""))]).toEqual([bytes, bytes]);
  }
  for (const text of ["A", "AA=", "A===", "AA A", "AA-_"])
    expect(issues(Bytes, text)).toHaveLength(1);
});

describe("a getter with `@serde`", () => {
  const { Box } = compile(`
    @derive(ALL) @serde({ denyUnknownFields: true, renameAll: "snake_case" })
    export class Box {
      @skip #kelvin = 0;
      @serde({}) get isCold(): boolean { return this.#kelvin < 273; }
      @serde({ rename: "c" }) get celsius(): number { return this.#kelvin - 273; }
      set celsius(value: number) { this.#kelvin = value + 273; }
    }`);

  test("is written, and read if it has a setter", () => {
    expect(roundTrip(Box, { c: -5, is_cold: false })).toEqual({ is_cold: true, c: -5 });
    expectAgreement(Box, [{ c: 1 }, { c: 1, is_cold: true }], [{}, { c: "1" }, { c: 1, other: 1 }]);
  });

  test("must be a getter", () => {
    const [{ message }] = diagnose(
      "/** @derive Serialize */ class A { /** @serde(skip) */ run() {} }",
    );
    expect(message).toMatch("`@serde` cannot go on `run`");
  });
});

test("an error keeps its name, message, cause and data, and never its stack", () => {
  const { T } = compile("export const T = derive<{ error: Error; other?: unknown }>([ALL]);");
  const error = Object.assign(new RangeError("far", { cause: new Error("deep") }), { code: 7 });
  const json = {
    name: "RangeError",
    message: "far",
    cause: { name: "Error", message: "deep" },
    code: 7,
  };
  expect(wire(T, { error, other: error })).toEqual({ error: json, other: json });
  const back = T.fromJSON({ error: { ...json, stack: "x" } }).error;
  expect([back instanceof RangeError, back.cause instanceof Error, Object.keys(back)]).toEqual([
    true,
    true,
    ["code"],
  ]);
  expect(roundTrip(T, { error: { name: "Mine", message: "" } })).toEqual({
    error: { name: "Mine", message: "" },
  });
  expect(issues(T, { error: {} })).toEqual(["error.message: missing field, expected string"]);
});

test("a value class is read by its `from`, whose message may not quote the input", () => {
  const { T, Month } = compile(`
    export class Month {
      constructor(readonly text: string) {}
      static from(text) {
        if (text.length > 9) throw new RangeError("too long");
        if (!/^\\d{4}-\\d\\d$/.test(text)) throw new RangeError("cannot parse " + text);
        return new Month(text);
      }
      toJSON() { return this.text; }
    }
    export const T = derive<{ month: Month }>([ALL]);`);
  expect(roundTrip(T, { month: "2026-01" })).toEqual({ month: "2026-01" });
  expect(T.fromJSON({ month: new Month("2026-01") }).month).toBeInstanceOf(Month);
  expect(["hunter2", "2026-01-05T", null].flatMap((month) => issues(T, { month }))).toEqual([
    "month: expected a valid Month",
    "month: too long",
    "month: expected Month, found null",
  ]);
});

test("a value class may be declared as an interface and a variable, in a namespace", () => {
  const files = {
    "spec.d.ts": `export namespace Units {
      interface Mass { toJSON(): string }
      var Mass: { new (text: string): Mass; from(text: string): Mass };
    }`,
  };
  class Mass {
    constructor(readonly text) {}
    static from = (text) => new Mass(text);
    toJSON = () => this.text;
  }
  const { T } = run(
    `import type { Units } from "./spec";
     /** @derive Serialize, Deserialize */ export interface T { mass: Units.Mass | null }`,
    { files, modules: { "./spec": { Units: { Mass } } } },
  );
  expect(T.fromJSON({ mass: "2 kg" }).mass).toBeInstanceOf(Mass);
  expect(roundTrip(T, { mass: "2 kg" })).toEqual({ mass: "2 kg" });
});

describe("`types`", () => {
  const files = {
    "vendor.d.ts": `declare class Decimal { private digits }
      export interface Bill { lines: ({ price: Decimal | null } | { note: string })[]; due: Date }`,
  };
  const IMPORT = 'import type { Bill } from "./vendor";';

  test("converts a type wherever it is held, and only under that type", () => {
    const { Bills, Plain } = compile(
      `${IMPORT}
      const Decimal = { serialize: (value) => value.text, deserialize: (text: string) => ({ text }) };
      const seconds = { serialize: (date) => date / 1000, deserialize: (n: number) => new Date(n * 1000) };
      export const Bills = derive<Bill>([ALL], { serde: { types: { Decimal, Date: seconds } } });
      export const Plain = derive<Pick<Bill, "due">>([ALL]);`,
      { files },
    );
    const json = { lines: [{ price: "1.10" }, { price: null }, { note: "" }], due: 5 };
    expect(Bills.fromJSON(json).lines[0].price).toEqual({ text: "1.10" });
    expect(roundTrip(Bills, json)).toEqual(json);
    expectAgreement(
      Bills,
      [json],
      [
        { ...json, due: "5" },
        { ...json, lines: [{ price: 1 }] },
      ],
    );
    expect(Plain.toJSON({ due: new Date(0) }).due).toBe("1970-01-01T00:00:00.000Z");
  });

  test("is what the error for a package's class offers", () => {
    const [{ help }] = diagnose(`${IMPORT}\n/** @derive Deserialize */ type Mine = Bill;`, {
      files,
    });
    expect(help).toMatch("types: { Decimal: { serialize, deserialize } }");
  });

  test("warns of a name that the type does not hold", () => {
    const [{ message }] = diagnose(
      "/** @derive Serialize @serde({ types: { Dat: x } }) */ interface A { at: Date }",
    );
    expect(message).toBe("`A` holds no type named `Dat`; did you mean `Date`?");
  });
});

describe("a subclass of a built-in class keeps its contents", () => {
  const classes = compile(`
    @derive(ALL) export class List extends Array<Date> {}
    @derive(ALL) export class Tree extends Array<Tree> {}
    @derive(ALL) export class Tags extends Set<string> { owner = ""; add(): never { throw new Error(); } }
    @derive(ALL) export class Stock extends Map<string, number> { depot = ""; }
    @derive(ALL) export class Day extends Date {}`);
  const at = "2026-01-05T00:00:00.000Z";

  test.each([
    ["List", [at]],
    ["Tree", [[], [[]]]],
    ["Tags", { owner: "a", $items: ["x"] }],
    ["Stock", { depot: "a", $entries: { bolt: 4 } }],
    ["Day", at],
  ])("%s", (name, json) => {
    expect(classes[name].fromJSON(json)).toBeInstanceOf(classes[name]);
    expect(roundTrip(classes[name], json)).toEqual(json);
    expectAgreement(classes[name], [json], [5]);
  });

  test("and what was written without them still opens", () => {
    expect([classes.List.fromJSON({}).length, classes.Stock.fromJSON({ depot: "a" }).size]).toEqual(
      [0, 0],
    );
  });
});

test.each([
  ["(age) => age > 0 && age < 200", 1],
  ["(text) => /a/.test(text)", 1],
  ["function (age) { if (age) return true; return false; }", 1],
  ["isAdult", 1],
  ["(age) => age > 0 || fail()", 0],
  ["(age) => { if (age < 0) throw new Error(); return true; }", 0],
])("a `validate` of %s gets %i warnings", (validate, count) => {
  const source = `declare function isAdult(age: number): boolean; declare function fail(): never;
    /** @derive Deserialize */ class A { /** @serde({ validate: ${validate} }) */ age = 0; }`;
  expect(diagnose(source).map(({ severity }) => severity)).toEqual(Array(count).fill("warning"));
});
