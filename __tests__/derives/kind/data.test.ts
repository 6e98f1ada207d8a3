import fc from "fast-check";
import { HashMap, HashSet } from "derive.macro/runtime";
import { channel, compile, cross, crossAs, make, references } from "./channel.ts";

const { Point, Box, Link } = compile(`
  @derive("Kind", "Hash", "Eq") export class Point { constructor(public x: number, public y = 0) {} }
  @derive("Kind") export class Box<T> { constructor(public value: T) {} }
  @derive("Kind") export class Link { next?: Link; peers = new Set<Link>(); }
`);
const boxed = async (value) => (await cross(new Box(value))).value;

describe("classes", () => {
  test("arrive as instances, with #private fields and no constructor run", async () => {
    const { Account, made } = compile(`
      export const made = [];
      @derive("Kind") export class Account {
        #balance: number;
        id = made.push("field");
        constructor(balance: number) { made.push("constructor"); this.#balance = balance; Object.freeze(this); }
        read = () => this.#balance;
      }`);
    const account = await cross(new Account(7));
    expect(account).toBeInstanceOf(Account);
    expect([account.read(), account.id, Object.isFrozen(account)]).toEqual([7, 1, true]);
    expect(made).toEqual(["field", "constructor"]);
  });

  test("from other files are loaded by the receiver, through `import type` and cycles", async () => {
    const files = {
      "line.ts": `import derive from "derive.macro"; import type { Order } from "./input";
        @derive("Kind") export class Line { #sku = "a"; order?: Order; get sku() { return this.#sku; } }`,
    };
    const { Order, build } = compile(
      `import { Line } from "./line";
       @derive("Kind") export class Order { lines: Map<string, Line[]> = new Map(); }
       export const build = () => { const order = new Order(), line = new Line();
         line.order = order; order.lines.set("k", [line]); return order; };`,
      { files },
    );
    const order = await cross(build(), Order);
    const [line] = order.lines.get("k");
    expect([line.sku, line.order === order]).toEqual(["a", true]);
  });

  test("keep their subclass, wherever they stand", async () => {
    const { Shape, Circle, Square, Scene } = compile(`
      @derive("Kind") export class Shape { #id = 1; id() { return this.#id; } }
      @derive("Kind") export class Circle extends Shape { radius = 2; }
      export class Square extends Shape { side = 3; }
      @derive("Kind") export class Scene { shapes: Shape[] = []; square?: Square; either?: Circle | Scene; }`);
    const sent = make(Scene, { shapes: [new Circle()], square: new Square(), either: new Scene() });
    expect(await cross(sent)).toStrictEqual(sent);
    expect((await cross(new Circle(), Shape)).id()).toBe(1);
    expect(await cross(new Square())).toStrictEqual(new Square());
    expect(await cross(new Square(), Shape)).toStrictEqual(new Square());
    // No derive has seen this one, as if it were in another file.
    class Oval extends Shape {}
    expect(await cross(new Oval())).toBeInstanceOf(Oval);
    await expect(cross(new Oval(), Shape)).rejects.toThrow("derive `Kind` on it too");
    await expect(cross(new Shape(), Oval)).rejects.toThrow("expected `Oval`");
  });

  test("carry the #private fields and attributes of a superclass in another file", async () => {
    const files = {
      "base.ts": `import derive, { kind } from "derive.macro";
        const doubling = { into: (n) => n + 1, from: (n) => n * 2 };
        @derive("Kind") export class Base { #id = Math.random(); @kind({ using: doubling }) n = 1; id() { return this.#id; } }`,
    };
    const { Child } = compile(
      `import { Base } from "./base"; @derive("Kind") export class Child extends Base { #id = 5; own() { return this.#id; } }`,
      { files },
    );
    const sent = new Child();
    const child = await cross(sent);
    expect([child.id(), child.own(), child.n]).toEqual([sent.id(), 5, 4]);
  });

  test("may extend built-in classes", async () => {
    const { Tally, Failure } = compile(`
      @derive("Kind") export class Tally extends Map<string, number> { unit = "kg"; }
      @derive("Kind") export class Failure extends Error {
        constructor(public status: number) { super("failed", { cause: 1 }); this.name = "Failure"; }
      }`);
    const tally = await cross(new Tally([["a", 1]]));
    expect([tally instanceof Tally, tally.get("a"), tally.unit]).toEqual([true, 1, "kg"]);
    const sent = new Failure(404);
    const failure = await cross(sent);
    expect(failure).toBeInstanceOf(Failure);
    expect(failure).toMatchObject({
      name: "Failure",
      message: "failed",
      status: 404,
      cause: 1,
      stack: sent.stack,
    });
  });

  test("of one name are told apart", async () => {
    const twin = (answer) => `import derive from "derive.macro";
      @derive("Kind") export class Id { value = 1; answer() { return ${answer}; } }`;
    const { ids } = compile(
      `import * as a from "./a"; import * as b from "./b"; export const ids = [new a.Id(), new b.Id()];`,
      { files: { "a.ts": twin(1), "b.ts": twin(2) } },
    );
    expect((await boxed(ids)).map((id) => id.answer())).toEqual([1, 2]);
  });

  test("work in plain JavaScript", async () => {
    const { Pair, Leaf } = compile(
      `export class Leaf {} derive(Leaf, ["Kind"]);
       export class Pair { constructor(a, b) { this.a = a; this.b = b; } } derive(Pair, ["Kind"]);`,
      { filename: "input.js" },
    );
    const pair = await cross(new Pair(new Leaf(), async (n) => n + 1));
    expect([pair.a instanceof Leaf, await pair.b(1)]).toEqual([true, 2]);
  });

  test('leave out `@skip("Kind")`, and keep absent fields absent', async () => {
    const { Cache } = compile(`@derive("Kind") export class Cache {
      @skip("Kind") hits = 0; declare note?: string; "__proto__": number = 1; }`);
    const cache = await cross(make(Cache, { hits: 5 }));
    expect([cache.hits, "note" in cache, cache instanceof Cache]).toEqual([0, false, true]);
  });
});

describe("enums and companions", () => {
  const types = compile(`
    @derive("Kind") export class Suit { static Hearts = new Suit(); static Spades = new Suit(); }
    export class Side { static Left = new Side(); static Right = new Side(); }
    export enum Level { Low, High }
    export const Levels = derive(Level, ["Kind"]);
    @derive("Kind") export class Card { side: Side = Side.Right; }
    /** @derive Kind */
    export type Event = { type: "card"; card: Card } | { type: "ask"; answer(): Promise<Suit> } | { type: "end" };
    /** @derive Kind */
    export type Log = (Event | string | null)[];
  `);

  test("variants of an enum class stay singletons", async () => {
    expect(await cross(types.Suit.Spades)).toBe(types.Suit.Spades);
    expect((await cross(new types.Card())).side).toBe(types.Side.Right);
  });

  test("enums, unions and aliases cross", async () => {
    expect(await crossAs(types.Levels, types.Level.High)).toBe(1);
    const ask = new (class {
      type = "ask";
      async answer() {
        return types.Suit.Hearts;
      }
    })();
    const data = [{ type: "card", card: new types.Card() }, { type: "end" }, "text", null];
    const log = await crossAs(types.Log, [ask, ...data]);
    expect(log.slice(1)).toStrictEqual(data);
    expect(await log[0].answer()).toBe(types.Suit.Hearts);
  });

  test("a generic interface, a function type and an optional method cross", async () => {
    const { Page, Count, Source } = compile(`
      /** @derive Kind */ export interface Page<T> { items: T[]; next?: () => Promise<Page<T>> }
      /** @derive Kind */ export type Count = (...items: string[]) => Promise<number>;
      /** @derive Kind */ export type Source = string[] | { close?(): Promise<void>; read(): Promise<number> };`);
    const page = await crossAs(Page, { items: [], next: async () => ({ items: [new Point(1)] }) });
    expect((await page.next()).items).toStrictEqual([new Point(1)]);
    const count = await crossAs(Count, async (...items) => items.length);
    expect(await count("a", "b")).toBe(2);
    Count[Symbol.dispose](count);
    await expect(count()).rejects.toThrow("disposed");
    const source = await crossAs(Source, Object.create({ read: async () => 2 }));
    expect(await source.read()).toBe(2);
  });

  test("a companion in another file is called, so `isolated` allows it", async () => {
    const files = {
      "api.ts": `import "derive.macro"; /** @derive Kind */ export interface Api { ping(): Promise<number> }`,
    };
    const { Host } = compile(
      `import type { Api } from "./api"; @derive("Kind") export class Host { api?: Api }`,
      { files, isolated: true },
    );
    const { api } = await cross(make(Host, { api: Object.create({ ping: async () => 1 }) }));
    expect(await api.ping()).toBe(1);
  });

  test("type arguments reach the fields of a generic class", async () => {
    const { Holder, Slot, Nest } = compile(`
      interface Greeter { greet(): Promise<string> }
      @derive("Kind") export class Slot<T> { constructor(public items: T[]) {} }
      @derive("Kind") export class Holder { slot?: Slot<Greeter>; }
      @derive("Kind") export class Nest<T> { value?: T; inner?: Nest<T[]>; }`);
    class English {
      #word = "hello";
      async greet() {
        return this.#word;
      }
    }
    const { slot } = await cross(make(Holder, { slot: new Slot([new English()]) }));
    expect(await slot.items[0].greet()).toBe("hello");
    const nest = make(Nest, { inner: make(Nest, { value: [new Point(1)] }) });
    expect(await cross(nest)).toStrictEqual(nest);
  });
});

describe("data", () => {
  test("of any shape arrives equal", async () => {
    const options = {
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withNullPrototype: true,
      withSparseArray: true,
    };
    const [near, far] = channel();
    const property = fc.asyncProperty(fc.anything(options), async (value) => {
      new Box(value).send(near);
      expect((await Box.receive(far)).value).toEqual(value);
    });
    await fc.assert(property, { seed: 6, numRuns: 200 });
  });

  test("built-ins keep their class", async () => {
    const sent = [
      new URL("https://example.com/a"),
      /a/gi,
      new Float64Array([1.5]),
      Buffer.from("ab"),
    ];
    const [url, pattern, floats, buffer] = await boxed(sent);
    expect([url instanceof URL, url.href, `${pattern}`, floats[0]]).toEqual([
      true,
      sent[0].href,
      "/a/gi",
      1.5,
    ]);
    expect([buffer.toString(), buffer.buffer.byteLength]).toEqual(["ab", 2]);
    const [map, set] = await boxed([
      new HashMap([[new Point(1), "a"]]),
      new HashSet([new Point(2)]),
    ]);
    expect([map.get(new Point(1)), set.has(new Point(2))]).toEqual(["a", true]);
  });

  test("a key named __proto__ is data", async () => {
    const value = await boxed(JSON.parse('{"__proto__":{"admin":true}}'));
    expect([Object.keys(value), value.admin]).toEqual([["__proto__"], undefined]);
  });

  test("cycles and shared objects are kept", async () => {
    const link = new Link();
    link.next = link;
    link.peers.add(link);
    const [date, list] = [new Date(1), []];
    list.push(list, link, link, date, date);
    const copy = await boxed(list);
    expect(copy[0]).toBe(copy);
    expect(copy[1].next).toBe(copy[2]);
    expect(copy[1].peers.has(copy[1])).toBe(true);
    expect(copy[3]).toBe(copy[4]);
  });

  test("a chain of any length crosses", async () => {
    let [head, length] = [undefined, 0];
    for (let count = 0; count < 20_000; count++) head = make(Link, { next: head });
    for (let link = await cross(head); link instanceof Link; link = link.next) length++;
    expect(length).toBe(20_000);
  });

  test.each([
    [{ list: [new (class Socket {})()] }, "`Box.value.list[0]`, which is an instance of `Socket`"],
    [new WeakMap(), "`Box.value`, which is an instance of `WeakMap`"],
    [new (class Stack extends Array {})(), "an instance of `Stack`"],
    [Symbol("s"), "`Box.value`, which is a symbol"],
  ])("what cannot cross is refused by its path, and changes nothing", async (value, message) => {
    const [near, far] = channel();
    expect(() => new Box(value).send(near)).toThrow(message);
    expect(() => new Box([async () => {}, value]).send(near)).toThrow(TypeError);
    expect(references(near)).toBe(0);
    new Box(1).send(near);
    expect((await Box.receive(far)).value).toBe(1);
  });
});

describe("@kind({ using })", () => {
  test('"Serde" sends the JSON form, and checks it', async () => {
    const { Stamp, Note, Post, Tag } = compile(`
      @derive("Serialize", "Deserialize") export class Stamp { at = new Date(5); @serde({ skip: true }) cache = 0; }
      @derive("Serialize", "Deserialize", "Kind") @kind({ using: "Serde" })
      export class Note { text = ""; @serde({ skip: true }) draft = false; }
      /** @derive Kind
       *  @kind(using = "Serde") */
      export interface Tag { name: string }
      @derive("Kind") export class Post { @kind({ using: "Serde" }) stamps: Stamp[] = []; note = new Note(); }`);
    const note = make(Note, { text: "a", draft: true });
    const post = await cross(make(Post, { stamps: [make(Stamp, { cache: 9 })], note }));
    expect([post.stamps, post.note]).toStrictEqual([[new Stamp()], make(Note, { text: "a" })]);
    expect(await crossAs(Tag, { name: "a", extra: 1 })).toEqual({ name: "a" });
    expect(() => cross(make(Note, { text: 1 }))).toThrow("text: expected string");
  });

  test("converts a field, a class, or a plain type", async () => {
    const { Job, Money, Celsius } = compile(`
      export class Celsius { constructor(public degrees: number) {} }
      const codec = { into: (value: Celsius) => value.degrees, from: (degrees: number) => new Celsius(degrees) };
      @derive("Kind") @kind({ using: { into: (money) => money.text(), from(text) { return new Money(+text); } } })
      export class Money { constructor(public cents: number, public cache?: unknown) {} text() { return "" + this.cents; } }
      interface Reading { /** @kind(using = codec) */ low: Celsius }
      /** @derive Kind
       *  @kind(using(into = (name) => name.toUpperCase(), from = (name) => name + "!")) */
      type Name = string;
      @derive("Kind") export class Job {
        @kind({ using: codec }) heat?: Celsius;
        @kind({ using: codec }) none?: Celsius;
        pay: Money[] = [];
        read?: (name: Name) => Promise<[Name, Reading]>;
      }`);
    const money = new Money(5, new WeakMap());
    const read = async (name) => [name, { low: new Celsius(-4) }];
    const job = await cross(make(Job, { heat: new Celsius(20), pay: [money, money], read }));
    expect([job.heat, job.none, job.pay[0]]).toStrictEqual([
      new Celsius(20),
      undefined,
      new Money(5),
    ]);
    expect(job.pay[0]).toBe(job.pay[1]);
    expect(await job.read("a")).toStrictEqual(["A!!", { low: new Celsius(-4) }]);
    expect(await cross(money)).toStrictEqual(new Money(5));
  });
});
