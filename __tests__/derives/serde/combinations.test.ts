import { compile, expectAgreement, issues, roundTrip, wire } from "./support.ts";

describe("flatten", () => {
  test("a strict type is not shown its holder's keys, however it became strict", () => {
    const { Holder } = compile(`
      @derive(ALL) @serde({ denyUnknownFields: true }) class Base { a = 1 }
      @derive(ALL) class Part extends Base { b = 2 }
      /** @serde(tag = "t", content = "c", denyUnknownFields) */
      type Event = { kind: "Go"; x: number } | { kind: "Stop" };
      @derive(ALL) export class Holder {
        id = 0;
        @serde({ flatten: true }) part!: Part | null;
        @serde({ flatten: true }) event!: Event;
      }`);
    const json = { id: 1, a: 3, b: 4, t: "Go", c: { x: 1 } };
    expect(roundTrip(Holder, json)).toEqual(json);
    expectAgreement(Holder, [json, { t: "Stop" }], [{ ...json, c: { x: 1, y: 2 } }, { id: 1 }]);
  });

  test("an external variant stands as one key among the others", () => {
    const { Holder } = compile(`
      /** @serde(external) */
      type Event = { kind: "Go"; x: number } | { kind: "Stop" };
      @derive(ALL) export class Holder { id = 0; @serde({ flatten: true }) event!: Event }`);
    const good = [
      { id: 1, Go: { x: 1 } },
      { id: 1, Stop: null },
    ];
    expect(good.map((json) => roundTrip(Holder, json))).toEqual(good);
    expectAgreement(Holder, good, [{ id: 1 }, { ...good[0], ...good[1] }, { Go: {} }]);
  });

  test("what is not written as an object is a SerializeError", () => {
    const { Holder } = compile(`
      /** @serde(untagged) */
      type Event = { kind: "Go"; x: number } | { kind: "Stop" };
      @derive("Serialize") export class Holder { @serde({ flatten: true }) event: Event = { kind: "Stop" } }`);
    expect(() => new Holder().toJSON()).toThrow("expected an object to flatten, found null");
  });
});

describe("wire names follow a type into those made from it", () => {
  test("an enum's members, subsets, keys and tags", () => {
    const { Palette } = compile(`
      /** @serde(byName, renameAll = "kebab-case") */
      enum Color { DarkRed, SkyBlue, Grey }
      /** @serde(renameAll = "snake_case") */
      type Stage = "inProgress" | "done";
      interface Red { kind: Color.DarkRed; depth: number }
      @derive(ALL) class Blue { readonly kind = Color.SkyBlue }
      @derive(ALL) export class Palette {
        one!: Color.SkyBlue;
        some!: Exclude<Color, Color.Grey>[];
        counts!: Partial<Record<Color, number>>;
        mapped!: { [K in Color]?: number };
        stages!: Record<Stage, number>;
        paints!: (Red | Blue)[];
      }`);
    const json = {
      one: "sky-blue",
      some: ["dark-red"],
      counts: { grey: 1 },
      mapped: { "dark-red": 2 },
      stages: { in_progress: 1, done: 2 },
      paints: [{ kind: "dark-red", depth: 1 }, { kind: "sky-blue" }],
    };
    expect(Palette.fromJSON(json)).toEqual({
      one: 1,
      some: [0],
      counts: { 2: 1 },
      mapped: { 0: 2 },
      stages: { inProgress: 1, done: 2 },
      paints: [{ kind: 0, depth: 1 }, { kind: 1 }],
    });
    expect(roundTrip(Palette, json)).toEqual(json);
    expect(issues(Palette, { ...json, paints: [{ kind: "dark-red" }] })).toEqual([
      "paints[0].depth: missing field, expected number",
    ]);
    expectAgreement(
      Palette,
      [json],
      [
        { ...json, one: 1 },
        { ...json, some: ["grey"] },
        { ...json, paints: [{ kind: 1 }] },
      ],
    );
  });

  test("renameAll, through utility types, intersections and extends", () => {
    const { Forms } = compile(`
      @derive(ALL) @serde({ renameAll: "snake_case" }) class User { firstName = ""; lastName = "" }
      /** @serde(renameAll = "kebab-case") */
      interface Place { zipCode: string }
      interface Home extends Place { doorBell: boolean }
      @derive(ALL) export class Forms {
        patch!: Partial<Omit<User, "lastName">>;
        home!: Required<Home>;
        both!: Place & { asIs: number };
      }`);
    const json = {
      patch: { first_name: "Ada" },
      home: { "zip-code": "1", "door-bell": true },
      both: { "zip-code": "2", asIs: 3 },
    };
    expect(Forms.fromJSON(json).patch).toEqual({ firstName: "Ada" });
    expect(roundTrip(Forms, json)).toEqual(json);
  });
});

describe("named variants", () => {
  test("take a variant's keys on their own declaration", () => {
    const { Shape } = compile(`
      /** @serde(rename = "circle", alias = "round", denyUnknownFields) */
      interface Circle { kind: "Circle"; radius: number }
      /** @serde(other) */
      interface Unknown { kind: "Unknown" }
      type Shape = Circle | Unknown;
      export const Shape = derive<Shape>([ALL]);`);
    expect(roundTrip(Shape, { kind: "round", radius: 1 })).toEqual({ kind: "circle", radius: 1 });
    expect(Shape.fromJSON({ kind: "blob" })).toEqual({ kind: "Unknown" });
    expectAgreement(Shape, [{ kind: "round", radius: 1 }], [{ kind: "circle", radius: 1, x: 1 }]);
  });

  test("a class is as strict as its enum", () => {
    const { Pet } = compile(`
      @derive(ALL) class Cat { readonly kind = "Cat"; lives = 9 }
      @derive(ALL) class Dog { readonly kind = "Dog" }
      type Pet = Cat | Dog;
      export const Pet = derive<Pet>([ALL], { serde: { denyUnknownFields: true } });`);
    expectAgreement(Pet, [{ kind: "Cat", lives: 1 }], [{ kind: "Dog", lives: 1 }]);
  });

  test("structs that write their name are told apart by it", () => {
    const { Home } = compile(`
      @derive(ALL) @serde({ tag: "type" }) class Cat { age = 1 }
      @derive(ALL) @serde({ tag: "type", rename: "dog" }) class Dog { age = 1 }
      @derive(ALL) export class Home { pets: (Cat | Dog)[] = [] }`);
    const json = {
      pets: [
        { type: "dog", age: 2 },
        { type: "Cat", age: 3 },
      ],
    };
    expect(roundTrip(Home, json)).toEqual(json);
    expectAgreement(Home, [json], [{ pets: [{ type: "Fish" }] }, { pets: [{}] }]);
  });
});

describe("functions of the user's", () => {
  test.each([
    "{ serialize: (date: Date) => date.getTime(), deserialize: (time: number) => new Date(time) }",
    "{ serialize(date: Date) { return date.getTime(); }, deserialize(time: number) { return new Date(time); } }",
  ])("get only what their parameter allows: %s", (codec) => {
    const { Row } = compile(`
      const millis = ${codec};
      @derive(ALL) export class Row { @serde({ with: millis }) at!: Date | null }`);
    expect([null, 5].map((at) => roundTrip(Row, { at }))).toEqual([{ at: null }, { at: 5 }]);
    expect(issues(Row, { at: "5" })).toEqual(["at: expected number, found string"]);
    expectAgreement(Row, [{}, { at: null }, { at: 5 }], [{ at: "5" }]);
  });

  test("a method keeps its `this`", () => {
    const { Version } = compile(`
      @derive("Deserialize") @serde({ from: Version.parse })
      export class Version {
        constructor(public major: number) {}
        static parse(text: string) { return new this(Number(text)); }
      }`);
    expect(Version.fromJSON("2")).toEqual(new Version(2));
  });

  test("a hand-written class neither sees the input itself nor writes a silent null", () => {
    const { Holder } = compile(`
      class Raw {
        constructor(public data: any) {}
        toJSON() { return this.data; }
        static fromJSON(json: any) { json.ratio = NaN; return new Raw(json); }
      }
      @derive(ALL) export class Holder { raw!: Raw }`);
    const json = { raw: {} };
    expect(() => wire(Holder, Holder.fromJSON(json))).toThrow("raw.ratio: NaN has no JSON form");
    expect(json).toEqual({ raw: {} });
  });
});

test("a transparent field's initialiser does not make its holder's field optional", () => {
  const { User } = compile(`
    @derive(ALL) @serde({ transparent: true }) class Email { text = "" }
    @derive(ALL) @serde({ transparent: true }) class Note { text: string | null = "" }
    @derive(ALL) export class User { email!: Email; note!: Note }`);
  expect(issues(User, {})).toEqual(["email: missing field, expected string"]);
  expectAgreement(User, [{ email: "a" }], [{ note: "a" }]);
});

describe("a map whose keys have no known type", () => {
  test("is an object or pairs, as its type argument would have it", () => {
    const { Caches } = compile(`
      @derive(ALL) class Cache<K> { hits = new Map<K, number>() }
      @derive(ALL) export class Caches { a!: Cache<string>; b!: Cache<number>; c!: Cache<[number]> }`);
    const json = { a: { hits: { 1: 1 } }, b: { hits: { 1: 1 } }, c: { hits: [[[1], 1]] } };
    const keys = Object.values<{ hits: Map<unknown, number> }>(Caches.fromJSON(json)).map(
      ({ hits }) => [...hits.keys()],
    );
    expect(keys).toEqual([["1"], [1], [[1]]]);
    expect(roundTrip(Caches, json)).toEqual(json);
    expect(issues(Caches, { ...json, a: { hits: { x: "" } } })).toEqual([
      "a.hits.x: expected number, found string",
    ]);
  });

  test("reads back in JavaScript", () => {
    const { Index } = compile(`export class Index { words = new Map(); } derive(Index, [ALL]);`, {
      filename: "index.js",
    });
    expect(roundTrip(Index, { words: { a: 1 } })).toEqual({ words: { a: 1 } });
  });
});

test("the usual ways to make an id or a timestamp need no annotation", () => {
  const { Job } = compile(`
    let count = 0;
    const nextId = () => ++count;
    @derive("Deserialize") export class Job {
      id = nextId();
      token = Math.random().toString(36).slice(2);
      at = new Date().toISOString();
    }`);
  expect(issues(Job, { id: "", token: 1, at: 1 })).toEqual([
    "id: expected number, found string",
    "token: expected string, found number",
    "at: expected string, found number",
  ]);
});

test("a subclass keeps its superclass's tag, and its defaults for the fields that it inherits", () => {
  const { Child } = compile(`
    @derive(ALL) @serde({ tag: "type", default: () => ({ size: 7 }) }) class Base { size!: number }
    @derive(ALL) export class Child extends Base { name!: string }`);
  expect(roundTrip(Child, { name: "a" })).toEqual({ type: "Child", size: 7, name: "a" });
  expectAgreement(Child, [{ name: "a" }], [{}]);
});

test("an untagged union in a generic type reads each level once", () => {
  const { Link, reads } = compile(`
    export const reads = { count: 0 };
    @derive("Deserialize") class Either<T> { value!: { next: T; a: number } | { next: T; b: number } }
    @derive("Deserialize") @serde({ validate: () => reads.count++ })
    export class Link { either!: Either<Link> | null }`);
  let json: object = {};
  for (let level = 0; level < 12; level++)
    json = { either: { value: { next: json, a: "", b: 1 } } };
  Link.fromJSON(json);
  expect(reads.count).toBeLessThanOrEqual(2 * 13);
});

test("denyUnknownFields keeps an untagged union from settling for its smaller member", () => {
  const { Point } = compile(`
    interface Flat { x: number }
    type Point = Flat | { x: number; z: number } | string;
    export const Point = derive<Point>([ALL], { serde: { untagged: true, denyUnknownFields: true } });`);
  expect(Point.fromJSON({ x: 1, z: 2 })).toEqual({ x: 1, z: 2 });
  expectAgreement(
    Point,
    [{ x: 1 }, { x: 1, z: 2 }, "a"],
    [
      { x: 1, y: 2 },
      { x: 1, z: "" },
    ],
  );
});

test("an enum class lists its values for an unknown one", () => {
  const { Planet } = compile(`
    @derive("Deserialize", "Variants") export class Planet {
      static Earth = new Planet("e");
      static Mars = new Planet("m");
      constructor(readonly code: string) {}
    }`);
  expect(issues(Planet, "x")).toEqual(['unknown variant, expected one of "e", "m"']);
});

test("a mistake after millions of escapes is still found", () => {
  const { Text } = compile(`export const Text = derive<string>(["Deserialize"]);`);
  expect(() => Text.parseJSON(`"${"\\n".repeat(5e6)}"x`)).toThrow("line 1, column 10000003");
});

test.each([
  [`@derive(ALL) class A { @serde({ validate: async () => {} }) a = 1 }`, "cannot be `async`"],
  [`@derive(ALL) @serde({ rename: "B" }) class A { a = 1 }`, "`rename` does not apply to `A`"],
  [`@derive(ALL) abstract class A { a = 1 } @derive(ALL) class B { a!: A }`, "`A` is abstract"],
  [
    `@derive(ALL) class A { readonly kind = "A"; myField = 1 }
     const Either = derive<A | { kind: "B" }>([ALL], { variants: { A: { serde: { renameAll: "snake_case" } } } });`,
    "put it on the class",
  ],
])("%s is refused", (source, message) => {
  expect(() => compile(source)).toThrow(message);
});
