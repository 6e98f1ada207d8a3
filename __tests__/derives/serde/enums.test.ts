import { compile, expectAgreement, issues, roundTrip } from "./support.ts";

describe("enums with no data", () => {
  const { Ops, Names, Modes, Coin, Perms } = compile(`
    enum Op { Nop, Load = 4, Fetch = 4, /** @skip */ Trap }
    export const Ops = derive(Op, [ALL]);
    enum Level { VeryLow, /** @serde(alias = "max") */ High, /** @serde(other) */ Unknown }
    export const Names = derive(Level, [ALL], { serde: { byName: true, renameAll: "snake_case" } });
    type Mode = "readOnly" | "readWrite";
    export const Modes = derive<Mode>([ALL], { serde: { renameAll: "kebab-case" } });
    @derive(ALL, "ToPrimitive") export class Coin { static Dime = new Coin(10); static Quarter = new Coin(25); constructor(readonly cents: number) {} }
    enum Perm { Read = 1, Write = 2, Top = 1 << 31 }
    export const Perms = derive(Perm, [ALL, "Bitflags"]);`);

  test("go by value", () => {
    expectAgreement(Ops, [0, 4], [5, "Nop", null, 1]);
    expect(issues(Ops, 9)).toEqual(["unknown variant, expected one of 0, 4"]);
    expect(() => Ops.toJSON(5)).toThrow("the variant `Trap` is skipped");
    expect(Coin.fromJSON(25)).toBe(Coin.Quarter);
    expect(JSON.stringify([Coin.Dime])).toBe("[10]");
    expectAgreement(Coin, [10], [0]);
  });

  test("or by name", () => {
    expect(["very_low", "max", "new"].map((name) => roundTrip(Names, name))).toEqual([
      "very_low",
      "high",
      "unknown",
    ]);
    expectAgreement(Names, ["high", "anything"], [1, {}]);
    expect(Modes.fromJSON("read-only")).toBe("readOnly");
  });

  test("flags may be combined", () => {
    expect(roundTrip(Perms, 2 ** 31 + 3)).toBe(2 ** 31 + 3);
    expect([4, -1, 1.5, "1"].map((json) => Perms.tryFromJSON(json).ok)).toEqual([
      false,
      false,
      false,
      false,
    ]);
  });
});

describe.each([
  ["inline objects", `{ kind: "Move"; stepCount: number } | { kind: "Stop" }`],
  [
    "interfaces",
    "Move | Stop",
    `interface Move { kind: "Move"; stepCount: number } interface Stop { kind: "Stop" }`,
  ],
  [
    "classes",
    "Move | Stop",
    `@derive(ALL) class Move { readonly kind = "Move"; stepCount: number; } @derive(ALL) class Stop { readonly kind = "Stop"; }`,
  ],
])("the four forms, over %s", (_, union, declarations = "") => {
  const forms = compile(`
    ${declarations}
    type Command = ${union};
    export const Own = derive<Command>([ALL]);
    export const Internal = derive<Command>([ALL], { serde: { tag: "op", renameAll: "lowercase" } });
    export const Adjacent = derive<Command>([ALL], { serde: { tag: "t", content: "c" } });
    export const External = derive<Command>([ALL], { serde: { external: true }, variants: { Stop: { serde: { rename: "halt", alias: "end" } } } });
    export const Untagged = derive<Command>([ALL], { serde: { untagged: true } });`);
  const [move, stop] = [
    forms.Own.fromJSON({ kind: "Move", stepCount: 1 }),
    forms.Own.fromJSON({ kind: "Stop" }),
  ];

  test.each([
    [
      "Own",
      { kind: "Move", stepCount: 1 },
      { kind: "Stop" },
      { kind: "Move" },
      "stepCount: missing field, expected number",
    ],
    [
      "Internal",
      { op: "move", stepCount: 1 },
      { op: "stop" },
      { op: "Move" },
      'op: unknown variant, expected one of "move", "stop"',
    ],
    [
      "Adjacent",
      { t: "Move", c: { stepCount: 1 } },
      { t: "Stop" },
      { t: "Move", c: { stepCount: "" } },
      "c.stepCount: expected number, found string",
    ],
    [
      "External",
      { Move: { stepCount: 1 } },
      "halt",
      { Move: 1 },
      "Move: expected object, found number",
    ],
    [
      "Untagged",
      { stepCount: 1 },
      null,
      {},
      "no variant of Command matches (as Move, stepCount: missing field, expected number; as Stop, expected null, found object)",
    ],
  ])("%s", (name, moveJson, stopJson, bad, message) => {
    const form = forms[name];
    expect([form.toJSON(move), form.toJSON(stop)]).toEqual([moveJson, stopJson]);
    expect([form.fromJSON(moveJson), form.fromJSON(stopJson)]).toStrictEqual([move, stop]);
    expect(issues(form, bad)).toEqual([message]);
    expectAgreement(form, [moveJson, stopJson], [bad, [], 1, "Move"]);
  });
});

test("keys on variants", () => {
  const { Message } = compile(`
    /** @derive Serialize, Deserialize, JsonSchema
     * @serde(denyUnknownFields) */
    export type Message =
      /** @serde(rename = "txt", alias = "text", renameAll = "snake_case") */
      | { type: "Text"; bodyText: string }
      /** @serde(other) */
      | { type: "Unknown" };`);
  expect(roundTrip(Message, { type: "text", body_text: "" })).toEqual({
    type: "txt",
    body_text: "",
  });
  expect(Message.fromJSON({ type: "video", url: "" })).toEqual({ type: "Unknown" });
  expectAgreement(
    Message,
    [{ type: "video", url: "" }],
    [{}, { type: 1 }, { type: "txt", body_text: "", more: 1 }],
  );
});

describe("other unions", () => {
  const { Mixed, Shapes, Nested } = compile(`
    /** @serde(byName) */ enum Level { Low, High }
    interface Small { id: number }
    /** @serde(renameAll = "snake_case") */ interface Large { id: number; fullName: string }
    export const Mixed = derive<Level | Date | boolean | string[] | number[] | Small | Large | null>([ALL]);
    export const Shapes = derive<{ type: "a"; x: number } | { type: "a"; y: number } | { type: "b"; list: bigint[] } | string>([ALL]);
    /** @serde(external) */ type Inner = { kind: "A"; a: number } | { kind: "B" };
    export const Nested = derive<Inner | { kind: "C" }>([ALL]);`);

  test("go by the kind of JSON, and then by what keeps the most keys", () => {
    const all = [
      "High",
      "2020-01-02T00:00:00.000Z",
      false,
      ["a"],
      [1],
      { id: 1 },
      { id: 1, full_name: "n" },
      null,
    ];
    expect(all.map((json) => roundTrip(Mixed, json))).toEqual(all);
    expect(Mixed.fromJSON("High")).toBe(1);
    expectAgreement(Mixed, all, [1, "Medium", ["a", 1], {}]);
  });

  test("use a tag as far as it goes", () => {
    const all = [{ type: "a", y: 1 }, { type: "a", x: 1 }, { type: "b", list: ["1"] }, "text"];
    expect(all.map((json) => roundTrip(Shapes, json))).toEqual(all);
    expect(issues(Shapes, { type: "b", list: [true] })).toEqual([
      "list[0]: expected integer or decimal string, found boolean",
    ]);
    expect(issues(Shapes, { type: "c" })).toEqual([
      'type: unknown variant, expected one of "a", "b"',
    ]);
    expect(issues(Shapes, 1)).toEqual(["expected object or string, found number"]);
  });

  test("keep the form of an enum inside them", () => {
    const all = [{ A: { a: 1 } }, "B", { kind: "C" }];
    expect(all.map((json) => roundTrip(Nested, json))).toEqual(all);
  });
});
