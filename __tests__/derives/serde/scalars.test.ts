import fc from "fast-check";
import { HashMap } from "derive.macro/runtime";
import { compile, expectAgreement, issues, roundTrip } from "./support.ts";

const types = compile(`
  import { HashMap } from "derive.macro/runtime";
  enum Side { Left = 1, Right }
  export const When = derive<Date>([ALL]);
  export const Big = derive<bigint>([ALL]);
  export const Bytes = derive<Uint8Array>([ALL]);
  export const Others = derive<[URL, RegExp, Int8Array, BigUint64Array, Buffer, ArrayBuffer, \`id-\${number}\`]>([ALL]);
  export const Maps = derive<{ byId: Map<number, string>; bySide: Map<Side, 1>; byDate: HashMap<Date, Set<number>>; byNumber: Record<number, 0> }>([ALL]);
  export const Tuple = derive<[string, Date?, ...number[]]>([ALL]);
  @derive(ALL) export class Local { @serde({ timeZone: "Europe/Berlin" }) at?: Date[]; @serde({ timeZone: "-03:30" }) fixed?: Date; plain?: Date[]; }`);
const { When, Big, Bytes, Others, Maps, Tuple, Local } = types;

describe("dates", () => {
  test("every Date survives", () => {
    fc.assert(
      fc.property(
        fc.date({ noInvalidDate: true }),
        (date) => +When.fromJSON(When.toJSON(date)) === +date,
      ),
      { seed: 1, numRuns: 1000 },
    );
  });

  test("are written as `toISOString` writes them", () => {
    const dates = fc.date({ min: new Date(-1e9), max: new Date(2.6e14), noInvalidDate: true });
    const days = fc.nat(200_000).map((day) => new Date(day * 86_400_000 - (day % 2)));
    fc.assert(
      fc.property(fc.oneof(dates, days), (date) => When.toJSON(date) === date.toISOString()),
      { seed: 3, numRuns: 5000 },
    );
  });

  test.each([
    ["0001-01-01", "0001-01-01T00:00:00.000Z"],
    ["2000-02-29t23:30:00.9999z", "2000-02-29T23:30:00.999Z"],
    ["2021-01-01 00:15:00.5-00:45", "2021-01-01T01:00:00.500Z"],
    ["2016-12-31T23:59:60Z", "2017-01-01T00:00:00.000Z"],
  ])("reads %s", (text, iso) => expect(roundTrip(When, text)).toBe(iso));

  test.each([
    ["1900-02-29", /impossible date/],
    ["2021-04-31", /impossible date/],
    ["2021-01-01T24:00:00Z", /impossible date/],
    ["2021-01-01T10:00:00+25:00", /no such offset/],
    ["2021-01-01T10:00:00", /no offset/],
    ["03/04/2021", /RFC 3339/],
    ["2021-01-01\n", /RFC 3339/],
    ["+999999-01-01", /out of range/],
    [1609459200000, /expected date string, found number/],
  ])("refuses %j", (json, cause) => expect(issues(When, json)[0]).toMatch(cause));

  test("a field can say which zone", () => {
    expect(
      roundTrip(Local, {
        at: ["2021-07-01 12:00:00", "2021-01-01", "2021-01-01T00:00:00Z"],
        fixed: "2021-01-01T00:00:00",
      }),
    ).toEqual({
      at: ["2021-07-01T10:00:00.000Z", "2020-12-31T23:00:00.000Z", "2021-01-01T00:00:00.000Z"],
      fixed: "2021-01-01T03:30:00.000Z",
    });
    expect(
      issues(Local, {
        at: ["2021-03-28T02:30:00", "2021-10-31T02:30:00"],
        plain: ["2021-07-01 12:00:00"],
      }),
    ).toEqual([
      expect.stringMatching(/^at\[0\].*skip that time/),
      expect.stringMatching(/^at\[1\].*twice/),
      expect.stringMatching(/^plain\[0\].*no offset/),
    ]);
  });
});

test("bigint", () => {
  expect(roundTrip(Big, "-18446744073709551616")).toBe("-18446744073709551616");
  expect(issues(Big, 2 ** 53)[0]).toMatch(/too large to be exact/);
  expectAgreement(Big, ["0", -5], ["", " 1", "0x10", "1.0", 1.5, 2 ** 53, null]);
});

test("bytes", () => {
  fc.assert(
    fc.property(
      fc.uint8Array(),
      (bytes) => Bytes.toJSON(bytes) === Buffer.from(bytes).toString("base64"),
    ),
    { seed: 2 },
  );
  const large = Uint8Array.from({ length: 200_000 }, (_, index) => index);
  expect(Buffer.compare(Bytes.fromJSON(Bytes.toJSON(large)), large)).toBe(0);
  expectAgreement(
    Bytes,
    ["", "AQI=", "AQI", [0, 255]],
    ["A", "AQ I=", "AQ=", "*", [256], [1.5], {}],
  );
});

test("other built-in types", () => {
  const json = [
    "https://example.com/a?b",
    "/a\\/b/gi",
    [-128],
    ["18446744073709551615"],
    "AQI=",
    "Aw==",
    "id-7",
  ];
  expect(roundTrip(Others, json)).toEqual(json);
  expect(Buffer.isBuffer(Others.fromJSON(json)[4])).toBe(true);
  expect(issues(Others, ["/secret", "/(/", [128], [-1], "", "", "id-x"])).toEqual([
    "[0]: expected absolute URL, found other text",
    "[1]: expected regular expression, found other text",
    "[2][0]: the number is out of range for Int8Array",
    "[3][0]: the number is out of range for BigUint64Array",
    "[6]: expected a string like `id-${number}`, found string",
  ]);
});

test("maps are objects where their keys allow, and else pairs", () => {
  const json = {
    byId: { "-1.5": "a" },
    bySide: { 2: 1 },
    byDate: [["2020-01-01T00:00:00.000Z", [1]]],
    byNumber: { 3: 0 },
  };
  const maps = Maps.fromJSON(json);
  expect([
    maps.byId.get(-1.5),
    maps.bySide.get(2),
    maps.byDate.get(new Date("2020-01-01")),
  ]).toEqual(["a", 1, new Set([1])]);
  expect(maps.byDate).toBeInstanceOf(HashMap);
  expect(Maps.toJSON(maps)).toEqual(json);
  expectAgreement(
    Maps,
    [json],
    [
      { byId: { "01": "a" } },
      { bySide: { 3: 1 } },
      { byDate: [[1]] },
      { byNumber: { x: 0 } },
      { byId: [] },
    ].map((bad) => ({ ...json, ...bad })),
  );
  expect(issues(Maps, { ...json, byId: new Map([["one", "a"]]) })).toHaveLength(1);
});

test("tuples with optional and rest elements", () => {
  expect(Tuple.fromJSON(["a", null, 1])).toEqual(["a", undefined, 1]);
  expect([["a"], ["a", null, 1, 2]].map((json) => roundTrip(Tuple, json))).toEqual([
    ["a"],
    ["a", null, 1, 2],
  ]);
  expect(issues(Tuple, [])).toEqual(["expected an array of length 1 or more, found length 0"]);
  expectAgreement(
    Tuple,
    [["a", "2020-01-01"]],
    [
      ["a", 1],
      ["a", null, "1"],
    ],
  );
});
