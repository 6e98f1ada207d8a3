import { EventEmitter } from "node:events";
import derive, { debug, skip } from "derive.macro";
import { counts, Entity, Noisy, Owner, Part } from "./other-files/bases";
import { Frozen, WithArrow, WithBound, WithFields, WithPrivate } from "./other-files/subclasses";

test("#private fields of an underived superclass, even of the same name", () => {
  let made = 0;
  class Base {
    #id: number;
    constructor(id: number) {
      made += 1;
      this.#id = id;
    }
    baseId() {
      return this.#id;
    }
  }
  class Middle extends Base {
    tags = ["a"];
  }
  @derive("Debug", "Clone", "Copy", "PartialEq", "Hash", "Ord")
  class Leaf extends Middle {
    #id = "leaf";
    constructor(id: number) {
      super(id);
    }
  }
  const leaf = new Leaf(4);
  expect([leaf.clone().baseId(), leaf.copy().baseId(), made]).toEqual([4, 4, 1]);
  expect(leaf.toDebugString()).toBe('Leaf { id: 4, tags: ["a"], id: "leaf" }');
  expect([leaf.equals(new Leaf(5)), leaf.compareTo(new Leaf(5))]).toEqual([false, -1]);
});

test("an underived subclass keeps its class, #private fields and arrow fields", () => {
  @derive("Debug", "Clone", "Copy", "PartialEq", "Hash", "Ord", "Default")
  class Animal {
    constructor(public name = "") {}
  }
  class Dog extends Animal {
    #tricks = ["sit"];
    learn = (trick: string) => this.#tricks.push(trick);
  }
  class Puppy extends Dog {
    age = 1;
  }
  const puppy = new Puppy("Rex");
  const twin = puppy.clone();
  expect([twin instanceof Puppy, twin.equals(puppy), twin.age]).toEqual([true, true, 1]);
  expect([twin.learn("roll"), twin.equals(puppy), twin.compareTo(puppy)]).toEqual([2, false, 1]);
  expect(Dog.default({ name: "Max" }).toDebugString()).toBe('Dog { name: "Max", tricks: ["sit"] }');
  expect(Puppy.default({ age: 2 }).equals(Object.assign(new Puppy(), { age: 2 }))).toBe(true);
});

test("an underived subclass is printed by its own name, and its attributes count", () => {
  @derive("Debug", "PartialEq", "Hash")
  class Account {
    id = 1;
  }
  class Plain extends Account {
    level = 2;
  }
  class Admin extends Account {
    @debug({ redact: true }) token = "secret";
    /** @skip */ seen = Math.random();
  }
  expect(new Admin().toDebugString()).toBe("Admin { id: 1, token: <redacted> }");
  expect(new Admin().equals(new Admin())).toBe(true);
  expect(new Plain().toDebugString()).toBe("Plain { id: 1, level: 2 }");
});

test("an underived subclass whose constructor has effects or needs arguments", () => {
  let made = 0;
  @derive("Clone", "Default")
  class Shape {
    color = "red";
  }
  class Circle extends Shape {
    constructor(public radius: number) {
      super();
      made += 1;
    }
  }
  class Square extends Shape {
    side = 2;
    color = "blue";
    constructor() {
      super();
      made += 1;
    }
  }
  expect(new Circle(2).clone()).toEqual({ color: "red", radius: 2 });
  expect(Square.default()).toEqual({ color: "blue", side: 2 });
  expect(Circle.default()).toBeInstanceOf(Circle);
  expect(made).toBe(1);
});

test("an abstract field that a subclass gives by a getter", () => {
  @derive("Clone", "Copy", "PartialEq", "Debug")
  abstract class Shape {
    abstract readonly area: number;
    name = "shape";
  }
  class Square extends Shape {
    side = 2;
    get area() {
      return this.side ** 2;
    }
  }
  expect(Object.assign(new Square().clone(), { side: 3 }).area).toBe(9);
  expect(new Square().copy({ side: 4 }).area).toBe(16);
});

test("a subclass may extend a derived member through super", () => {
  @derive("Clone", "PartialEq")
  class Doc {
    text = "a";
  }
  class Draft extends Doc {
    revision = 1;
    clone() {
      const next = super.clone();
      next.revision += 1;
      return next;
    }
  }
  expect(new Draft().clone()).toStrictEqual(Object.assign(new Draft(), { revision: 2 }));
});

test("a field of the superclass's type holds any subclass", () => {
  @derive("Clone", "PartialEq", "Ord", "Hash")
  class Node {
    constructor(public id: number) {}
  }
  @derive("Clone", "PartialEq", "Ord", "Hash")
  class Group extends Node {
    members: Node[] = [];
  }
  class Leaf extends Node {}
  const group = new Group(1);
  group.members.push(new Leaf(1), group);
  const twin = group.clone();
  expect([twin.members[0] instanceof Leaf, twin.members[1] === twin, twin.equals(group)]).toEqual([
    true,
    true,
    true,
  ]);
  const mixed = [new Node(1), new Leaf(1), new Group(1), new Node(0)];
  for (const a of mixed) for (const b of mixed) expect(a.compareTo(b) + b.compareTo(a)).toBe(0);
});

test("a derived superclass in another file", () => {
  @derive("Debug", "Clone", "Copy", "PartialEq", "Hash", "Default")
  class User extends Entity {
    #name = "ann";
    constructor(id: number) {
      super({ id });
    }
  }
  const user = new User(3);
  const before = counts.entity;
  expect(user.clone().toDebugString()).toBe('User { id: 3, version: 7, name: "ann" }');
  expect([user.copy({ id: 4 }).describe(), user.copy({ id: 4 }).equals(user)]).toEqual([
    "#4",
    false,
  ]);
  expect(User.default().toDebugString()).toBe('User { id: 0, version: 7, name: "ann" }');
  expect(counts.entity).toBe(before);
});

test("an underived superclass in another file is not run", () => {
  @derive("Debug", "Clone", "Default")
  class Alarm extends Noisy {
    #armed = true;
    constructor() {
      super(2);
    }
  }
  const alarm = new Alarm();
  expect(alarm.clone().toDebugString()).toBe('Alarm { tags: ["new"], level: 2, armed: true }');
  expect(Alarm.default().toDebugString()).toBe(alarm.toDebugString());
  expect(counts.noisy).toBe(1);
});

describe("an underived subclass in another file", () => {
  test("keeps its fields", () => {
    const source = new WithFields();
    expect(source.clone()).toStrictEqual(source);
    expect(source.clone().list).not.toBe(source.list);
    expect(WithFields.default({ name: "b" })).toStrictEqual(Object.assign(source, { name: "b" }));
  });
  test("has its bound methods bound again", () => {
    expect(new WithBound().copy({ name: "b" }).read()).toBe("b");
  });
  test("stays frozen", () => {
    const copy = new Frozen().copy({ size: 2 });
    expect([copy.size, Object.isFrozen(copy), Object.isFrozen(copy.clone())]).toEqual([
      2,
      true,
      true,
    ]);
  });
  // Compiled down, such a class has a constructor, and nothing tells that it is safe to run.
  const isNative = build === "native" || build === "minified";
  test("has its arrow fields made again, or says why not", () => {
    const copy = () => Object.assign(new WithArrow(), { size: 2 }).copy({ name: "b" }).read();
    if (isNative) expect(copy()).toBe("b2");
    else expect(copy).toThrow(/`read`.*derive/);
  });
  test("says that its #private fields cannot be copied", () => {
    // With no getter to try, only its source text tells.
    if (build === "Hermes") return;
    expect(() => new WithPrivate().clone()).toThrow(/`#private`.*derive/);
  });
});

test("a mixin", () => {
  let stamps = 0;
  const Stamped = <T extends new (...args: any[]) => object>(Base: T) =>
    class extends Base {
      stamps = [++stamps];
    };
  @derive("Clone")
  class Part {
    serial = Math.max(1, 2);
  }
  class Root {
    part = new Part();
  }
  @derive("Debug", "Clone", "Copy", "PartialEq", "Hash", "Default")
  class Post extends Stamped(Root) {
    title = "a";
  }
  @derive("Clone", "Default")
  class Secret extends Stamped(Root) {
    #key = String(1);
    key() {
      return this.#key;
    }
  }
  const [post, secret] = [new Post(), new Secret()];
  expect(post.clone()).toStrictEqual(post);
  expect([post.clone().stamps === post.stamps, secret.clone().key(), stamps]).toEqual([
    false,
    "1",
    2,
  ]);
  expect(post.equals(new Post())).toBe(false);
  expect(Post.default()).toEqual({ part: { serial: 2 }, stamps: [4], title: "a" });
  expect([Secret.default().key(), Secret.default().part.serial]).toEqual(["1", 2]);
});

test("Error", () => {
  @derive("Debug", "Clone", "Copy", "PartialEq", "Hash", "Default")
  class HttpError extends Error {
    name = "HttpError";
    constructor(
      public status: number,
      cause?: unknown,
    ) {
      super(`HTTP ${status}`, cause ? { cause } : {});
      Object.setPrototypeOf(this, HttpError.prototype);
    }
  }
  const error = new HttpError(404, new Error("why"));
  const twin = error.clone();
  expect([twin instanceof HttpError, twin.message, twin.stack, twin.cause.message]).toEqual([
    true,
    "HTTP 404",
    error.stack,
    "why",
  ]);
  expect(Object.keys(twin).sort()).toEqual(Object.keys(error).sort());
  expect([twin.equals(error), twin.hashCode()]).toEqual([true, error.hashCode()]);
  expect(new HttpError(500).equals(new HttpError(500))).toBe(true);
  expect(new HttpError(500).toDebugString()).toBe(
    'HttpError { message: "HTTP 500", name: "HttpError", status: 500 }',
  );
  expect(String(error)).toBe("HttpError: HTTP 404");
  expect(HttpError.default({ status: 1 }).message).toBe("HTTP 1");
});

test("Map, Set, Array and Date", () => {
  @derive("Debug", "Clone", "PartialEq", "Hash", "Ord")
  class Index extends Map<string, number[]> {
    name = "i";
  }
  @derive("Debug", "Clone", "PartialEq", "Hash", "Ord")
  class Tags extends Set<string> {}
  @derive("Debug", "Clone", "PartialEq", "Hash", "Ord")
  class Stack extends Array<number> {
    limit = 2;
  }
  @derive("Debug", "Clone", "PartialEq", "Hash", "Ord")
  class Day extends Date {}
  const stack = (...items: number[]) => {
    const made = new Stack();
    made.push(...items);
    return made;
  };
  const pairs = [
    [new Index([["a", [1]]]), new Index([["a", [2]]])],
    [new Tags(["a"]), new Tags(["b"])],
    [stack(1, 2), stack(1, 3)],
    [new Day(0), new Day(1)],
  ];
  for (const [a, b] of pairs) {
    expect([a.clone().equals(a), a.clone().hashCode(), a.equals(b), a.compareTo(b)]).toEqual([
      true,
      a.hashCode(),
      false,
      -1,
    ]);
    expect(a.hashCode()).not.toBe(b.hashCode());
  }
  expect(pairs.map(([a]) => a.clone().toDebugString())).toEqual([
    'Index { name: "i", {"a": [1]} }',
    'Tags { {"a"} }',
    "Stack { limit: 2, [1, 2] }",
    "Day { 1970-01-01T00:00:00.000Z }",
  ]);
});

test("EventEmitter, whose listeners are no part of the value", () => {
  @derive("Debug", "Clone", "PartialEq", "Hash", "Default")
  class Store extends EventEmitter {
    #count = 0;
    add() {
      this.emit("add", ++this.#count);
    }
  }
  const [store, heard] = [new Store(), [] as string[]];
  store.on("add", () => heard.push("source"));
  expect([store.toDebugString(), store.equals(new Store()), store.hashCode()]).toEqual([
    "Store { count: 0 }",
    true,
    new Store().hashCode(),
  ]);
  for (const other of [store.clone(), Store.default()])
    other.on("add", () => heard.push("other")).add();
  store.add();
  expect(heard).toEqual(["other", "other", "source"]);
});

test("EventTarget", () => {
  @derive("Debug", "Clone", "PartialEq")
  class Source extends EventTarget {
    @skip opened = 0;
    url = "a";
  }
  const source = new Source();
  let heard = 0;
  source.clone().addEventListener("x", () => (heard += 1));
  source.dispatchEvent(new Event("x"));
  expect([heard, source.clone().equals(source), source.toDebugString()]).toEqual([
    0,
    true,
    'Source { url: "a" }',
  ]);
});

test("super is called once, whatever its arguments do and whatever comes before it", () => {
  let calls = 0;
  class Base {
    #sum: number;
    constructor({ a }: { a: number }, b = ++calls) {
      this.#sum = a + b;
    }
    sum() {
      return this.#sum;
    }
  }
  @derive("Clone")
  class First extends Base {
    read = () => this.sum();
    constructor(text: string) {
      super({ a: text.length }, ++calls);
    }
  }
  @derive("Clone")
  class Later extends Base {
    constructor(public text: string) {
      const a = text.length;
      super({ a });
    }
  }
  @derive("Clone")
  class Spread extends Base {
    constructor(...args: [{ a: number }]) {
      super(...args);
    }
  }
  expect([
    new First("a").clone().read(),
    new Later("a").clone().sum(),
    new Spread({ a: 1 }).clone().sum(),
    calls,
  ]).toEqual([2, 3, 4, 3]);
});

test("a member written by hand holds for the subclasses below it", () => {
  @derive("Debug", "PartialEq")
  class Base {
    id = 1;
  }
  class Middle extends Base {
    toDebugString() {
      return "mine";
    }
    equals() {
      return true;
    }
  }
  class Leaf extends Middle {
    #pin = Math.random();
  }
  expect([`${new Leaf()}`, new Leaf().equals(new Leaf())]).toEqual(["mine", true]);
});

test("a change to a #private field holds under an unknown superclass", () => {
  @derive("Copy")
  class Counter extends EventEmitter {
    #count = 1;
    read() {
      return this.#count;
    }
  }
  expect(new Counter().copy({ count: 2 }).read()).toBe(2);
});

test("a field that is declared again keeps the attributes that it does not restate", () => {
  @derive("Debug")
  class Login {
    @debug({ redact: true }) key = "a";
    @debug({ redact: true }) user = "a";
  }
  class Legacy extends Login {
    /** @deprecated */
    key = "b";
    @debug({ redact: false }) user = "b";
  }
  expect(new Legacy().toDebugString()).toBe('Legacy { key: <redacted>, user: "b" }');
});

test("a cycle that only a subclass in another file makes possible", () => {
  class Owned extends Part {
    owner?: Owner;
  }
  @derive("Debug", "Clone", "Eq", "Hash", "Ord")
  class DerivedOwned extends Part {
    owner?: Owner;
  }
  for (const Member of [Owned, DerivedOwned]) {
    const owner = new Owner();
    owner.part = Object.assign(new Member(), { owner });
    const clone = owner.clone();
    expect(clone.part).not.toBe(owner.part);
    expect(clone.part.owner.part).toBe(clone.part);
    expect(clone.equals(owner)).toBe(true);
    expect(clone.hashCode()).toBe(owner.hashCode());
    expect(clone.compareTo(owner)).toBe(0);
    expect(owner.part.toDebugString()).toMatch(/owner: Owner { part: \[Circular] } }$/);
  }
});

test("a subclass that derives anything gets what it needs of its superclass in another file", () => {
  @derive("FieldCount")
  class Keyed extends Part {
    #key: number;
    @skip seen = Math.random();
    @debug({ redact: true }) token = "t";
    constructor(key: number) {
      super();
      this.#key = key;
    }
  }
  const keyed = new Keyed(1);
  expect(keyed.clone().toDebugString()).toBe("Keyed { id: 1, key: 1, token: <redacted> }");
  expect([keyed.equals(new Keyed(1)), keyed.equals(new Keyed(2))]).toEqual([true, false]);
  expect([keyed.compareTo(new Keyed(1)), keyed.compareTo(new Keyed(2))]).toEqual([0, -1]);
});

test("subclasses that derive an order are ordered by the names in the source", () => {
  @derive("Ord")
  class Figure {
    id = 1;
  }
  @derive("Ord")
  class Square extends Figure {}
  @derive("Ord")
  class Circle extends Figure {}
  @derive("Ord")
  class Arc extends Figure {}
  const [square, circle, arc] = [new Square(), new Circle(), new Arc()];
  const sorted = [square, arc, circle].sort(Figure.compare);
  expect(sorted.map((each) => [arc, circle, square].indexOf(each))).toEqual([0, 1, 2]);
});
