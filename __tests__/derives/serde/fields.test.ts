import { DeserializeError, SerializeError } from "derive.macro/runtime";
import { compile, expectAgreement, issues, roundTrip, wire } from "./support.ts";

describe("missing fields", () => {
  const { Form } = compile(`
    @derive(ALL) export class Form {
      note?: string;
      clearable?: string | null;
      parent: number | null;
      loose: string | undefined;
      size = 3;
      double: number = this.size * 2;
      @serde({ default: () => ["new"] }) tags: string[];
      @serde({ default: true }) seen: Map<string, Date>;
      constructor(public name: string = "anonymous") {}
    }`);

  test("read as absent, null, the initialiser or the default", () => {
    expect({ ...Form.fromJSON({ size: 5 }) }).toEqual({
      parent: null,
      size: 5,
      double: 10,
      tags: ["new"],
      seen: new Map(),
      name: "anonymous",
    });
    expect(Form.fromJSON({}).tags).not.toBe(Form.fromJSON({}).tags);
  });

  test("null is absent only where the type has no null", () => {
    const form = Form.fromJSON({ note: null, clearable: null, loose: null });
    expect([form.note, form.clearable, form.loose]).toEqual([undefined, null, undefined]);
    expect(Object.keys(form.toJSON()).sort()).toEqual([
      "clearable",
      "double",
      "name",
      "parent",
      "seen",
      "size",
      "tags",
    ]);
    expectAgreement(
      Form,
      [{}, { note: null, loose: null, parent: 1 }],
      [{ size: null }, { tags: null }, { note: 1 }, [], null],
    );
  });

  test("a type's `default` fills every one", () => {
    const { Zeroed, Preset } = compile(`
      @derive(ALL) @serde({ default: true }) export class Zeroed { a: number; /** @default "x" */ b: string; }
      @derive(ALL) @serde({ default: () => ({ host: "localhost", port: 80 }) }) export class Preset { host: string; port: number; }`);
    expect(roundTrip(Zeroed, {})).toEqual({ a: 0, b: "x" });
    expect(roundTrip(Preset, { port: 1 })).toEqual({ host: "localhost", port: 1 });
  });
});

test("instances are real, and no constructor runs", () => {
  const { Account, Savings, log } = compile(`
    export const log = [];
    @derive(ALL) export class Account {
      #cents: number;
      id: string = String(log.push("initialiser"));
      cents = () => this.#cents;
      constructor({ euros }: { euros: number }) { log.push("constructor"); this.#cents = euros * 100; Object.seal(this); }
    }
    @derive(ALL) export class Savings extends Account { declare rate?: number; }`);
  const account = Account.fromJSON({ cents: 5, id: "a" });
  expect([account.cents(), Object.isSealed(account), log]).toEqual([5, true, []]);
  expect(roundTrip(Savings, { cents: 7, id: "b" })).toEqual({ cents: 7, id: "b" });
});

test("the statics work as callbacks and on a subclass", () => {
  const { Point, Labelled } = compile(
    `@derive(ALL) export class Point { x = 0; } export class Labelled extends Point { label = "p"; }`,
  );
  expect([{ x: 1 }].map(Point.fromJSON)[0]).toBeInstanceOf(Point);
  expect(['{"x":1}'].map(Point.parseJSON)[0].x).toBe(1);
  expect(Labelled.tryFromJSON({ x: 2 }).value).toStrictEqual(
    Object.assign(new Labelled(), { x: 2 }),
  );
});

test("names and aliases", () => {
  const { User } = compile(`
    @derive(ALL) @serde({ renameAll: "kebab-case", denyUnknownFields: true })
    export class User { homePageURL: string; @serde({ rename: 'a"b', alias: ["id", "uid"] }) userId: number; @serde({ alias: "old" }) fresh?: string; }`);
  const base = { "home-page-url": "h" };
  expect(roundTrip(User, { ...base, uid: 1, old: "o" })).toEqual({ ...base, 'a"b': 1, fresh: "o" });
  expect(issues(User, { ...base, id: "1", uid: 2, typo: 1 })).toEqual([
    "uid: duplicate field, also given as `id`",
    "id: expected number, found string",
    'typo: unknown field, expected `home-page-url`, `a"b`, `id`, `uid`, `fresh`, `old`',
  ]);
  expectAgreement(
    User,
    [{ ...base, id: 1 }],
    [
      base,
      { ...base, id: 1, uid: 1 },
      { ...base, id: 1, old: "a", fresh: "b" },
      { ...base, id: 1, z: 1 },
    ],
  );
});

test("keys that every object inherits are data", () => {
  const { Odd } = compile(`
    export interface Odd { constructor?: string; toString: number; ["__proto__"]?: { admin: boolean }; rest: Record<string, number> }
    export const Odd = derive<Odd>([ALL]);`);
  expect(issues(Odd, { rest: {} })).toEqual(["toString: missing field, expected number"]);
  const text = '{"toString":1,"__proto__":{"admin":true},"rest":{"__proto__":2}}';
  const odd = Odd.parseJSON(text);
  expect(odd.admin).toBeUndefined();
  expect(JSON.stringify(Odd.toJSON(odd))).toBe(text);
  expect(JSON.stringify(Odd.toJSON({ toString: 1, rest: {} }))).toBe('{"toString":1,"rest":{}}');
});

test("skips", () => {
  const { Job } = compile(`
    @derive(ALL) export class Job {
      @skip cache: Map<string, () => void>;
      @skip("Serialize") password: string;
      @serde({ skipDeserializing: true, default: () => 9 }) attempts: number;
      @serde({ skipSerializingIf: (text) => text === "" }) note = "";
    }`);
  const job = Job.fromJSON({ cache: 1, password: "p", attempts: 1 });
  expect({ ...job }).toEqual({ cache: new Map(), password: "p", attempts: 9, note: "" });
  expect(job.toJSON()).toEqual({ attempts: 9 });
});

describe("the user's functions", () => {
  const { Event, Range, Email } = compile(`
    const seconds = { serialize: (date) => date / 1000, deserialize: (n) => new Date(n * 1000) };
    function positive(n) { if (n <= 0) throw new Error("must be positive"); }
    @derive(ALL) export class Event {
      @serde({ with: seconds }) at: Date;
      @serde({ validate: positive }) seats?: number;
      @serde({ deserializeWith: (json) => Range.fromJSON(json), serializeWith: (range) => range.to / range.from }) range?: Range;
      @serde({ deserializeWith: (list) => list.reverse() }) list?: number[];
    }
    @derive(ALL) @serde({ validate(range) { if (range.width < 0) throw new RangeError("ends before it starts"); } })
    export class Range { from: number; to: number; get width() { return this.to - this.from; } }
    @derive(ALL) @serde({ from: (text: string) => new Email(...text.split("@")), into: (email) => email.user + "@" + email.host })
    export class Email { constructor(public user: string, public host: string) {} }`);

  test("convert both ways", () => {
    expect(Event.fromJSON({ at: 2 }).at).toEqual(new Date(2000));
    expect(roundTrip(Event, { at: 2 })).toEqual({ at: 2 });
    expect(roundTrip(Email, "a@b")).toBe("a@b");
    expectAgreement(Email, ["a@b"], [1, null]);
  });

  test("refuse by throwing, at their path", () => {
    expect(issues(Event, { seats: 0, range: { from: "1", to: 2 } })).toEqual([
      "at: missing field, expected a value",
      "seats: must be positive",
      "range.from: expected number, found string",
    ]);
    expect(issues(Range, { from: 2, to: 1 })).toEqual(["ends before it starts"]);
    expect(issues(Event, { at: 1, seats: "1" })).toEqual(["seats: expected number, found string"]);
  });

  test("cannot change the input, nor write what JSON cannot hold", () => {
    const json = { at: 1, list: [1, 2], range: { from: 0, to: 1 } };
    const event = Event.fromJSON(json);
    expect([json.list, event.list]).toEqual([
      [1, 2],
      [2, 1],
    ]);
    expect(() => event.toJSON()).toThrow("range: Infinity has no JSON form");
  });
});

describe("flatten", () => {
  const { Listing, Wide } = compile(`
    interface Paging { limit: number; offset?: number }
    type Sort = { by: "name" } | { by: "date"; desc: boolean };
    @derive(ALL) @serde({ denyUnknownFields: true }) class Owner { owner: string; }
    @derive(ALL) @serde({ denyUnknownFields: true })
    export class Listing { id: number; @serde({ flatten: true }) paging: Paging; @serde({ flatten: true }) sort?: Sort; @serde({ flatten: true }) who?: Owner; }
    @derive(ALL) export class Wide { id?: number; @serde({ flatten: true }) paging: Paging; @serde({ flatten: true }) rest: Map<string, boolean>; }`);

  test("spreads structs and enums into their holder", () => {
    const json = { id: 1, limit: 2, by: "date", desc: true, owner: "o" };
    expect(Listing.fromJSON(json).sort).toEqual({ by: "date", desc: true });
    expect(roundTrip(Listing, json)).toEqual(json);
    expect(issues(Listing, { id: 1, by: "date" })).toEqual([
      "limit: missing field, expected number",
      "desc: missing field, expected boolean",
    ]);
    expectAgreement(
      Listing,
      [json, { id: 1, limit: 2 }],
      [{ id: 1 }, { ...json, more: 1 }, { ...json, by: "size" }, { ...json, owner: 1 }],
    );
  });

  test("gives a map the other keys, which cannot replace a field", () => {
    const wide = Wide.fromJSON({ limit: 1, on: true });
    expect(wide.rest).toEqual(new Map([["on", true]]));
    expectAgreement(Wide, [{ id: 1, limit: 1, on: true }], [{ limit: 1, on: 1 }]);
    wide.rest.set("id", false);
    expect(() => wide.toJSON()).toThrow("id: two values have this key");
  });
});

test("an index signature keeps the other keys", () => {
  const { Headers } = compile(`
    export interface Headers { /** @serde(rename = "Host") */ host: string; [name: string]: string }
    export const Headers = derive<Headers>([ALL]);`);
  expect(Headers.fromJSON({ Host: "h", accept: "*" })).toEqual({ host: "h", accept: "*" });
  expect(roundTrip(Headers, { Host: "h", accept: "*" })).toEqual({ Host: "h", accept: "*" });
  expectAgreement(Headers, [{ Host: "h", a: "b" }], [{ Host: "h", a: 1 }]);
});

test("transparent, and a struct with a tag", () => {
  const { Id, Ping } = compile(`
    @derive(ALL) @serde({ transparent: true }) export class Id { #value: bigint; @skip hits = 0; }
    @derive(ALL) @serde({ tag: "type" }) export class Ping { id: Id; }`);
  expect(roundTrip(Ping, { id: "12" })).toEqual({ type: "Ping", id: "12" });
  expectAgreement(Id, ["1", 2], [{ value: "1" }, "x"]);
});

test("plain JavaScript is checked by its initialisers", () => {
  const { Counter } = compile(
    `export class Counter { count = 0; last = null; constructor(meta) { this.meta = meta; } }\nderive(Counter, [ALL]);`,
    { filename: "counter.js" },
  );
  expect(roundTrip(Counter, { count: 1, last: "x", meta: [{}] })).toEqual({
    count: 1,
    last: "x",
    meta: [{}],
  });
  expect(issues(Counter, { count: "1" })).toEqual(["count: expected number, found string"]);
});

test("classes with hand-written methods are called", () => {
  const { Bill } = compile(`
    class Money { constructor(public cents) {} toJSON() { return this.cents; } static fromJSON(n) { if (n < 0) throw new Error("in debt"); return new Money(n); } }
    @derive(ALL) export class Bill { due: Money[]; }`);
  expect(roundTrip(Bill, { due: [1] })).toEqual({ due: [1] });
  expect(issues(Bill, { due: [1, -1] })).toEqual(["due[1]: in debt"]);
});

describe("generics", () => {
  const { Page, Reply, Item } = compile(`
    /** @serde(byName) */ enum Level { Low, High }
    interface Pair<T> { both: [T, T] }
    @derive(ALL) export class Item { n: number; }
    @derive(ALL) export class Page<T, Meta = string> { items: T[]; pair?: Pair<T>; meta?: Meta; next?: Page<T, Meta>; }
    @derive(ALL) export class Reply { page: Page<Level, Date>; }`);

  test("take readers for their arguments", () => {
    expect(Page.fromJSON({ items: [{ n: 1 }] }, Item).items[0]).toBeInstanceOf(Item);
    expect(issues(Page, { items: [{ n: "1" }], next: { items: [], meta: 1 } }, Item)).toEqual([
      "items[0].n: expected number, found string",
      "next.meta: expected string, found number",
    ]);
    expect(issues(Page, { items: [1], pair: { both: ["a", 2] } }, String)).toEqual([
      "items[0]: expected string, found number",
      "pair.both[1]: expected string, found number",
    ]);
    expect(Page.fromJSON({ items: [1] }, (n) => n + 1).items).toEqual([2]);
    expect(() => Page.fromJSON({ items: [] })).toThrow("`Page` needs a reader for `T`");
  });

  test("know them where a field names them", () => {
    const json = {
      page: {
        items: ["High"],
        next: { items: [], pair: { both: ["Low", "High"] }, meta: "2020-01-01T00:00:00.000Z" },
      },
    };
    expect(Reply.fromJSON(json).page.items).toEqual([1]);
    expect(roundTrip(Reply, json)).toEqual(json);
    expectAgreement(Reply, [json], [{ page: { items: [1] } }]);
    expect(Page.jsonSchema(Item).properties.items.items).toEqual({ $ref: "#/$defs/Item" });
  });
});

test("a value that does not fit its type is not written", () => {
  const { Order } = compile(
    `@derive(ALL) export class Order { lines: { sku: string; at?: Date; extra?: unknown }[] = []; }`,
  );
  const failure = (line) => {
    try {
      wire(Order, Object.assign(new Order(), { lines: [{ sku: "a" }, line] }));
    } catch (error) {
      expect(error).toBeInstanceOf(SerializeError);
      expect(error).not.toBeInstanceOf(DeserializeError);
      return [error.message, error.path];
    }
  };
  const loop = {};
  loop.again = [loop];
  expect(failure({})).toEqual([
    "lines[1].sku: expected string, found undefined",
    ["lines", 1, "sku"],
  ]);
  expect(failure({ sku: "", at: new Date(NaN) })[0]).toBe(
    "lines[1].at: an invalid Date has no JSON form",
  );
  expect(failure({ sku: "", extra: { "a b": [-Infinity] } })[0]).toBe(
    'lines[1].extra["a b"][0]: -Infinity has no JSON form',
  );
  expect(failure({ sku: "", extra: loop })[0]).toBe(
    "lines[1].extra.again[0]: a cycle has no JSON form",
  );
  expect(failure({ sku: "", extra: () => {} })[0]).toBe(
    "lines[1].extra: a function has no JSON form",
  );
});

test("a subclass keeps its superclass's names and checks", () => {
  const { Admin } = compile(`
    @derive(ALL) @serde({ renameAll: "snake_case", validate: (user) => { if (!user.userName) throw new Error("no name"); } })
    class User { userName: string; }
    @derive(ALL) @serde({ validate: (admin) => { if (admin.accessLevel > 9) throw new Error("too high"); } })
    export class Admin extends User { accessLevel: number; }`);
  expect(roundTrip(Admin, { user_name: "a", access_level: 1 })).toEqual({
    user_name: "a",
    access_level: 1,
  });
  expect(issues(Admin, { user_name: "", access_level: 10 })).toEqual(["no name"]);
  expect(issues(Admin, { user_name: "a", access_level: 10 })).toEqual(["too high"]);
});
