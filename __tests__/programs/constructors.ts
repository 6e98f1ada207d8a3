import derive, { skip } from "derive.macro";

test("one that validates, counts and destructures is not run again", () => {
  let made = 0;
  @derive("Clone", "Copy", "Default", "PartialEq")
  class Span {
    from: number;
    to: number;
    label: string;
    constructor(
      { from, to, meta: { label = String(made++) } }: any,
      [first]: number[],
      ...more: number[]
    ) {
      if (!(from < to)) throw new RangeError("empty");
      made += 1;
      this.from = from + first + more.length;
      this.to = to;
      this.label = label;
    }
  }
  const span = new Span({ from: 1, to: 5, meta: { label: "a" } }, [1]);
  expect(span.clone()).toStrictEqual(span);
  expect(span.copy({ to: 0 })).toEqual({ from: 2, to: 0, label: "a" });
  expect(Span.default().from).toBe(0);
  expect(made).toBe(1);
  expect(() => new Span({ from: 1, to: 1, meta: {} }, [])).toThrow("empty");
});

test("initialisers and parameter defaults with effects run for a default, and not for a copy", () => {
  let next = 0;
  @derive("Clone", "Copy", "Default")
  class Ticket {
    id = ++next;
    #serial = ++next;
    constructor(public batch = ++next) {}
    get serial() {
      return this.#serial;
    }
  }
  const ticket = new Ticket();
  expect([ticket.clone().serial, ticket.copy().id, next]).toEqual([ticket.serial, ticket.id, 3]);
  Ticket.default();
  expect(next).toBe(6);
  Ticket.default({ id: 0, serial: 0, batch: 0 });
  expect(next).toBe(6);
});

test("what a constructor freezes or seals stays so", () => {
  @derive("Clone", "Copy", "Default")
  class Money {
    constructor(
      readonly cents: number,
      readonly tags: string[] = [],
    ) {
      Object.freeze(this);
    }
  }
  @derive("Clone")
  class Sealed {
    count = 0;
    constructor() {
      Object.seal(this);
    }
  }
  const money = new Money(1);
  expect([money.clone(), money.copy({ cents: 2 }), Money.default()].map(Object.isFrozen)).toEqual([
    true,
    true,
    true,
  ]);
  expect(money.copy({ cents: 2 }).cents).toBe(2);
  const sealed = new Sealed().clone();
  expect([Object.isSealed(sealed), Object.isFrozen(sealed)]).toEqual([true, false]);
});

test("a copy is frozen when its source was frozen on a condition, or by a helper", () => {
  const harden = (value: object) => Object.freeze(value);
  @derive("Clone", "Copy")
  class Base {
    constructor(public x: number) {
      if (this.constructor === Base) Object.freeze(this);
    }
  }
  @derive("Clone", "Copy")
  class Hard {
    constructor(public x: number) {
      harden(this);
    }
  }
  class Open extends Base {}
  expect(
    [new Base(1).clone(), new Hard(1).copy({ x: 2 }), new Open(1).clone()].map(Object.isFrozen),
  ).toEqual([true, true, false]);
});

test("a private constructor behind a factory, with overloads", () => {
  @derive("Clone", "PartialEq", "Debug")
  class Email {
    static #made = 0;
    readonly #address: string;
    private constructor(address: string);
    private constructor(user: string, host: string);
    private constructor(first: string, host?: string) {
      Email.#made += 1;
      this.#address = host ? `${first}@${host}` : first;
    }
    static parse(text: string): Email;
    static parse(text: string, host: string): Email;
    static parse(text: string, host?: string) {
      return new Email(text, host!);
    }
    static get made() {
      return Email.#made;
    }
  }
  const clone = Email.parse("a", "b").clone();
  expect(clone.toDebugString()).toBe('Email { address: "a@b" }');
  expect(Email.made).toBe(1);
});

test("one that interns its instances", () => {
  const pool = new Map<string, Atom>();
  @derive("Copy")
  class Atom {
    name: string;
    constructor(name: string) {
      this.name = name;
      if (pool.has(name)) return pool.get(name)!;
      pool.set(name, this);
    }
  }
  expect(new Atom("a").copy({ name: "b" }).name).toBe("b");
  expect([...pool.values()]).toEqual([{ name: "a" }]);
});

test("fields given by Object.assign, declared in the class or in a merged interface", () => {
  @derive("Clone", "PartialEq")
  class User {
    declare name: string;
    declare tags: string[];
    constructor(props: Partial<User>) {
      Object.assign(this, props);
    }
  }
  interface Props {
    title: string;
    lines: string[];
  }
  interface Post extends Props {}
  @derive("Clone", "PartialEq", "Debug")
  class Post {
    constructor(props: Props) {
      Object.assign(this, props);
    }
  }
  expect(new User({ name: "a", tags: ["b"] }).clone()).toEqual({ name: "a", tags: ["b"] });
  const post = new Post({ title: "a", lines: ["b"] });
  expect(post.clone()).toStrictEqual(post);
  expect(post.equals(new Post({ title: "b", lines: ["b"] }))).toBe(false);
  expect(post.toDebugString()).toBe('Post { title: "a", lines: ["b"] }');
});

test("a field that was changed after a default filled it", () => {
  @derive("Clone", "Copy")
  class Retry {
    limit: number | null;
    constructor(
      public delay: number | undefined = 5,
      limit?: number,
    ) {
      this.limit = limit ?? 3;
    }
  }
  const retry = Object.assign(new Retry(), { delay: undefined, limit: null });
  expect(retry.clone()).toStrictEqual(retry);
  expect(retry.copy()).toStrictEqual(retry);
});

test("arguments stored in another order, twice, or under another name", () => {
  @derive("Clone")
  class Odd {
    a: number;
    b: number;
    c: number;
    constructor(x: number, y: number) {
      this.a = y;
      this.b = x;
      this.c = x;
    }
  }
  expect(Object.assign(new Odd(1, 2), { c: 9 }).clone()).toEqual({ a: 2, b: 1, c: 9 });
});

test("defaults that read parameters and other fields see the changes", () => {
  @derive("Default")
  class Box {
    area: number;
    constructor(
      public width = 2,
      public height = width * 2,
    ) {
      this.area = width * height;
    }
  }
  @derive("Default")
  class Name {
    first = "a";
    upper = this.first.toUpperCase();
    twice = this.upper + this.upper;
  }
  expect(Box.default()).toEqual({ width: 2, height: 4, area: 8 });
  expect(Box.default({ width: 3 })).toEqual({ width: 3, height: 6, area: 18 });
  expect(Name.default({ first: "b" })).toEqual({ first: "b", upper: "B", twice: "BB" });
});

test("a default for a field that the constructor works on", () => {
  @derive("Default")
  class Cart {
    items: string[];
    name: string;
    size: number;
    constructor(items: string[] = ["bag"], name = " x ", { size = 3 } = {}) {
      this.items = [...items];
      this.name = name.trim();
      this.size = size * 2;
    }
  }
  expect(Cart.default()).toStrictEqual(new Cart());
});

test("a default is what `new` gives when the constructor overwrites an initialiser on a condition", () => {
  @derive("Default")
  class Options {
    retries = 3;
    name = "a";
    constructor(retries?: number, name?: string) {
      if (retries) this.retries = retries;
      this.name = name ?? this.name;
    }
  }
  expect(Options.default()).toStrictEqual(new Options());
});

test("nested objects are built in full while a copy is made", () => {
  let opened = 0;
  @derive("Clone", "Default")
  class Inner {
    id = ++opened;
  }
  @derive("Clone", "Default")
  class Outer {
    inner = new Inner();
    constructor() {
      opened += 10;
    }
  }
  expect(Outer.default().inner.id).toBe(1);
  expect(new Outer().clone().inner.id).toBe(2);
  expect(opened).toBe(12);
});

test("a static initialiser can use the derived members", () => {
  @derive("Default", "Clone", "Debug")
  class Config {
    static BASE = Config.default({ port: 80 }).clone();
    static TEXT = Config.BASE.toDebugString();
    port = 0;
    constructor() {
      if (this.port < 0) throw new Error("unreachable");
    }
  }
  expect(Config.TEXT).toBe("Config { port: 80 }");
});

test("a field that is skipped for Clone starts afresh", () => {
  @derive("Clone", "Copy")
  class Query {
    @skip("Clone", "Copy") cache: string[] = [];
    @skip hits = 0;
    constructor(public text: string) {}
  }
  const query = Object.assign(new Query("a"), { cache: ["x"], hits: 2 });
  expect(query.clone()).toEqual({ text: "a", cache: [], hits: 2 });
  expect(query.copy()).toEqual({ text: "a", cache: [], hits: 2 });
});

test("what an initialiser makes under a symbol key is whole, and is not made again for a copy", () => {
  let made = 0;
  const KEY = Symbol("inner");
  @derive("Clone", "Default")
  class Nested {
    #serial = ++made;
    [KEY] = made < 1 ? (made++, new Nested()) : undefined;
    serial() {
      return this.#serial;
    }
  }
  const outer = Nested.default();
  expect(outer[KEY].serial()).toBe(2);
  made = -5;
  expect([outer.clone()[KEY].serial(), made]).toEqual([2, -5]);
});

test("code that runs while an instance is built blank makes and clones others as usual", () => {
  let made = 0;
  @derive("Clone")
  class Ticket {
    serial = ++made;
  }
  const tickets: Ticket[] = [];
  class Office {
    static get Opening() {
      return tickets.push(new Ticket().clone());
    }
  }
  @derive("Clone")
  class Queue {
    first = Office.Opening;
    length: number;
    constructor(names: string[]) {
      this.length = names.length + made;
    }
  }
  expect(new Queue([]).clone().length).toBe(1);
  expect(tickets.map(({ serial }) => serial)).toEqual([1, 2]);
});

test("mending the prototype makes no field, and a rebound field is bound to the copy", () => {
  @derive("Clone", "FieldAccess")
  class Tally {
    count = 0;
    add = this.increase;
    constructor() {
      (this as any).__proto__ = Tally.prototype;
      this.constructor = Tally;
      this.add = this.add.bind(this);
    }
    increase() {
      return ++this.count;
    }
  }
  const tally = new Tally();
  expect([Tally.fieldNames(), tally.clone().add(), tally.count]).toEqual([["count"], 1, 0]);
});
