import { growth, load, problems } from "./snippets.ts";

const { Account, Odd } = load(`
  class Base { #id = 7; readonly created = 1; }
  @derive("FieldAccess", "FieldCount")
  export class Account extends Base {
    #balance = 10;
    balance = "hidden";
    @skip note?: string;
    @skip("FieldAccess", "FieldCount") cache = new Map();
    get total() { return this.#balance; }
  }
  interface Odd { __proto__?: number; constructor?: string; "1": boolean; "a\\"b\\n": null }
  export const Odd = derive<Odd>(["FieldAccess", "FieldCount"]);
`);

test("lists inherited and #private fields, and hides only those skipped by name", () => {
  expect(Account.fieldNames()).toEqual(["id", "created", "#balance", "balance", "note"]);
  expect(Account.fieldCount()).toBe(5);
  expect(new Account().toArray()).toEqual([7, 1, 10, "hidden", undefined]);
});

test("reads and writes by name and by index", () => {
  const account = new Account();
  account.setField("#balance", 25);
  account.setField(0, 8);
  expect([account.total, account.getField("id"), account.getField(3)]).toEqual([25, 8, "hidden"]);
});

test.each([
  "total",
  "cache",
  "__proto__",
  "0",
  5,
  -1,
  0.5,
  undefined,
  Symbol("x"),
  Object.create(null),
])("refuses the key %p and changes nothing", (key) => {
  const account = new Account();
  expect(() => account.setField(key, 1)).toThrow(/`Account` has no field .*`id`, .* and `note`$/);
  expect(() => account.getField(key)).toThrow(RangeError);
  expect(account).toEqual(new Account());
});

test("refuses to write a readonly field", () => {
  const account = new Account();
  expect(() => account.setField("created", 2)).toThrow("`created` of `Account` is readonly");
  expect(account.created).toBe(1);
});

test("takes names that objects inherit as data", () => {
  const value = { 1: true };
  expect(Odd.toArray(value)).toEqual([undefined, undefined, true, undefined]);
  Odd.setField(value, "__proto__", { polluted: true });
  expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
  expect(Odd.getField(value, 0)).toEqual({ polluted: true });
  expect([Odd.getField(value, "1"), Odd.getField(value, 1)]).toEqual([true, undefined]);
  expect(Odd.fieldNames()).toEqual(["__proto__", "constructor", "1", 'a"b\n']);
});

test("works on plain JavaScript, enum classes and types with no fields", () => {
  const { Coin, Empty } = load(
    `/** @derive FieldAccess, Variants */
    export class Coin { static Dime = new Coin(10); static Penny = new Coin(1); constructor(cents) { this.cents = cents; } }
    /** @derive FieldAccess, FieldCount */ export class Empty {}`,
    { filename: "input.js" },
  );
  expect(Coin.Dime.getField("cents")).toBe(10);
  expect([Empty.fieldCount(), new Empty().toArray()]).toEqual([0, []]);
  expect(() => new Empty().getField(0)).toThrow("its fields are none");
});

test("refuses an enum", () => {
  expect(problems(`enum Day { Mon }\nderive(Day, ["FieldCount"]);`)).toEqual([
    "Day: `FieldCount` needs a type with fields, and `Day` is an enum",
  ]);
});

test("output grows linearly", () => {
  const make = (names) => `@derive("FieldAccess", "Introspect") class A { ${names.join(" = 0;")} }`;
  expect(growth(make)).toBeLessThan(11);
});
