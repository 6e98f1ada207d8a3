import { growth, load, problems } from "./snippets.ts";

const JS = { filename: "input.js" };

describe("fields", () => {
  const { Request } = load(`
    @derive("Builder")
    export class Request<T> {
      url: string;
      body: T;
      #token: string;
      method = "GET";
      kind: "request";
      referrer: string | undefined;
      /** @default 30 */ timeout: number;
      @skip("Builder") tries: number;
      @builder({ each: "flag" }) flags: string[] = ["base"];
      @builder({ each: "header" }) headers: Record<string, string>;
      @builder({ each: "param" }) params?: Map<string, number>;
      @builder({ each: "tags" }) tags: Set<string>;
      @builder({ shallow: true }) cache?: Map<string, string>;
      get token() { return this.#token; }
    }
  `);
  const start = () => Request.builder().url("/").body(0).token("");

  test("fills in what is not set", () => {
    const request = start().method(undefined).build();
    expect(request).toBeInstanceOf(Request);
    expect({ ...request }).toEqual({
      url: "/",
      body: 0,
      method: "GET",
      kind: "request",
      timeout: 30,
      tries: 0,
      flags: ["base"],
      headers: {},
      tags: new Set(),
    });
    expect(start().tries).toBeUndefined();
  });

  test("names every missing field, and can go on afterwards", () => {
    const builder = Request.builder().body(null);
    expect(() => builder.build()).toThrow(
      "`Request` cannot be built: `url` and `token` are not set",
    );
    expect(builder.url("/").token("t").build().token).toBe("t");
  });

  test("`each` adds to lists, records, maps and sets", () => {
    const request = start()
      .flag("a")
      .header("__proto__", "x")
      .param("p", 1)
      .tags("t")
      .tags("t")
      .build();
    expect(request.flags).toEqual(["base", "a"]);
    expect(Object.entries(request.headers)).toEqual([["__proto__", "x"]]);
    expect([request.params, request.tags]).toEqual([new Map([["p", 1]]), new Set(["t"])]);
    expect(start().flag("lost").flags(["x"]).flag("y").build().flags).toEqual(["x", "y"]);
  });

  test("two builds share no data, with each other or with the caller", () => {
    const body = { rows: [{ at: new Date(0) }], index: new Map([["a", [1]]]), self: null };
    body.self = body;
    const builder = start().body(body).flags(["x"]);
    const first = builder.build();
    first.flags.push("y");
    first.body.rows[0].at.setTime(5);
    first.body.index.get("a").push(2);
    const second = builder.flag("z").build();
    expect([first.flags, second.flags]).toEqual([
      ["x", "y"],
      ["x", "z"],
    ]);
    expect(second.body).toEqual(body);
    expect([body.rows[0].at.getTime(), body.index.get("a")]).toEqual([0, [1]]);
    expect(second.body.self).toBe(second.body);
  });

  test("instances, services and `shallow` fields keep their identity", () => {
    const cache = new Map();
    expect(start().cache(cache).build().cache).toBe(cache);
    for (const body of [
      new URL("https://example.com"),
      { log() {} },
      Object.freeze({}),
      new (class extends Map {})(),
    ])
      expect(start().body(body).build().body).toBe(body);
  });

  test("copies deep data without overflowing the stack", () => {
    let body = null;
    for (let depth = 0; depth < 30_000; depth++) body = { next: body };
    expect(start().body(body).build().body.next).not.toBe(body.next);
  });
});

describe("constructors", () => {
  test("runs once, with the values that it takes", () => {
    const { User, calls } = load(`
      export const calls = [];
      @derive("Builder")
      export class User {
        name: string;
        hash: string;
        label = \`new \${calls.length}\`;
        constructor(name: string, password: string, public age = 18, @builder({ each: "role" }) readonly roles: string[] = ["guest"]) {
          calls.push([name, password, age, [...roles]]);
          this.name = name.trim();
          this.hash = [...password].reverse().join("");
        }
      }
    `);
    expect(() => User.builder().build()).toThrow("`name` and `password` are not set");
    expect(calls).toEqual([]);
    const user = User.builder().name(" ann ").password("abc").role("admin").build();
    expect({ ...user }).toEqual({
      name: "ann",
      hash: "cba",
      label: "new 0",
      age: 18,
      roles: ["guest", "admin"],
    });
    expect(calls).toEqual([[" ann ", "abc", 18, ["guest", "admin"]]]);
  });

  test.each([
    [
      "a pattern",
      "constructor({ host, port = 80 }: { host: string; port?: number }) { this.host = host; this.port = port; }",
    ],
    [
      "a pattern whose values it changes",
      "constructor({ host, port = 80 }) { this.host = host.trim(); this.port = +port; }",
    ],
    [
      "options",
      "constructor(options: { host: string; port?: number }) { this.host = options.host; this.port = options.port ?? 80; }",
    ],
    [
      "untyped options",
      "constructor(options) { this.host = options.host; this.port = options.port ?? 80; }",
    ],
    [
      "Object.assign",
      "host: string; port = 80; constructor(init: Partial<Server>) { Object.assign(this, init); }",
    ],
    ["untyped Object.assign", "host; port = 80; constructor(init) { Object.assign(this, init); }"],
    ["untyped parameters", "constructor(host, port) { this.host = host; this.port = port ?? 80; }"],
    [
      "a frozen instance",
      "id = 1; constructor(public host: string, public port = 80) { Object.freeze(this); }",
    ],
  ])("takes %s", (_, body) => {
    const { Server } = load(`@derive("Builder") export class Server { ${body} }`);
    expect(Server.builder().host("a").build()).toMatchObject({ host: "a", port: 80 });
    expect(Server.builder().host("a").port(0).build().port).toBe(0);
    expect(() => Server.builder().port(1).build()).toThrow("`host` is not set");
  });

  test("a required parameter with `each` starts as the field's initialiser", () => {
    const { List } = load(`@derive("Builder") export class List {
      @builder({ each: "item" }) items: number[] = [];
      constructor(items: number[]) { this.items = items; }
    }`);
    expect(List.builder().build().items).toEqual([]);
  });

  test("a class expression's attributes may use local names", () => {
    const { make } = load(`export function make(limit) {
      return [
        derive(class { n = 0; }, ["Builder"], { builder: { validate: ({ n }) => n < limit } }),
        derive(class Own { /** @default limit */ #n: number; get n() { return this.#n; } }, ["Builder"]),
      ];
    }`);
    const [[Small], [Large, Own]] = [make(1), make(9)];
    expect(() => Small.builder().n(5).build()).toThrow("returned false");
    expect([Large.builder().n(5).build().n, Own.builder().build().n]).toEqual([5, 9]);
  });

  test("passes a rest parameter, and an instance whole", () => {
    const { Line, Origin } = load(`
      export class Origin { x = 3; twice() { return this.x * 2; } }
      @derive("Builder") export class Line {
        constructor(origin: Origin, ...steps: number[]) { this.x = origin.x; this.end = origin.twice() + steps.length; }
      }
    `);
    expect(Line.builder().origin(new Origin()).steps([1, 2]).build()).toMatchObject({
      x: 3,
      end: 8,
    });
    expect(Line.builder().origin(new Origin()).end(0).build().end).toBe(0);
  });

  test("builds subclasses, and refuses one whose constructor it does not know", () => {
    const { Dog, Puppy, Cat, Animal } = load(
      `/** @derive Builder */ export class Animal { #name; constructor(name) { this.#name = name; } get name() { return this.#name; } }
      /** @derive Builder */ export class Dog extends Animal { constructor(breed, name) { super(name); this.breed = breed; } }
      export class Puppy extends Dog { young = true; }
      export class Cat extends Animal { constructor(lives) { super("cat"); } }`,
      JS,
    );
    const puppy = Puppy.builder().name("Rex").breed("pug").build();
    expect([puppy.constructor, puppy.name, puppy.breed, puppy.young]).toEqual([
      Puppy,
      "Rex",
      "pug",
      true,
    ]);
    expect(() => Dog.builder().breed("pug").build()).toThrow("`name` is not set");
    expect(() => Cat.builder()).toThrow("derive `Builder` on it too");
    const { builder } = Animal;
    expect(builder().name("x").build().name).toBe("x");
  });

  test("builds errors", () => {
    const { HttpError } = load(`@derive("Builder") export class HttpError extends Error {
      constructor(public status: number, message: string) { super(message); }
    }`);
    const error = HttpError.builder().status(404).message("gone").build();
    expect([error.status, error.message, error instanceof Error]).toEqual([404, "gone", true]);
  });
});

test("`validate` sees the finished value, in all three spellings", () => {
  const made = load(`
    const check = (range) => { if (range.to < range.from) throw new RangeError("backwards"); };
    @derive("Builder") @builder({ validate: check }) export class A { from = 1; to: number; }
    /** @derive Builder
     * @builder(validate = check) */
    export interface B { /** @default 1 */ from: number; to: number }
    type C = { from: number; to: number };
    export const C = derive<C>(["Builder"], { builder: { validate: check }, fields: { from: { default: 1 } } });
  `);
  for (const name of ["A", "B", "C"]) {
    expect(made[name].builder().to(2).build()).toMatchObject({ from: 1, to: 2 });
    expect(() => made[name].builder().to(0).build()).toThrow("backwards");
  }
});

test("`validate` also rejects by returning false", () => {
  const { A } = load(
    `@derive("Builder") @builder({ validate: (a) => a.n > 0 }) export class A { n = 0; }`,
  );
  expect(() => A.builder().build()).toThrow("`validate` returned false");
});

test("builds interfaces, with their methods and with awkward names", () => {
  const { Odd } = load(`/** @derive Builder */ export interface Odd {
    __proto__: number; constructor: string; "a-b"?: number; _finish: number; finish?: number; _proto__?: 1;
    /** @builder(rename = "buildId") */ build: string;
    run(): void; stop?(): void;
  }`);
  const run = () => {};
  const builder = Odd.builder().__proto__(1).constructor("c")._finish(2).buildId("b");
  expect(() => builder.build()).toThrow("`run` is not set");
  expect(Object.entries(builder.run(run).build())).toEqual([
    ["__proto__", 1],
    ["constructor", "c"],
    ["_finish", 2],
    ["build", "b"],
    ["run", run],
  ]);
  expect(builder["a-b"](3).build()["a-b"]).toBe(3);
});

test("the user's names change nothing", () => {
  const { Class } = load(`
    const state = 4, Map = null, instance = 5;
    @derive("Builder") export class Class {
      /** @default state + instance */ n: number;
      @builder({ each: "put" }) all: ReadonlyMap<object, number>;
    }
  `);
  const key = {};
  const built = Class.builder().put(key, 1).build();
  expect([built.n, built.all.get(key)]).toEqual([9, 1]);
});

test.each([
  ["build: string;", "build: the builder of `A` would have two methods named `build`"],
  [
    'tag = ""; @builder({ each: "tag" }) tags: string[];',
    '"tag": the builder of `A` would have two methods named `tag`',
  ],
  [
    '@builder({ each: "n" }) count: number;',
    '"n": `each` needs an array, a set, a map or a record, and `count` is `number`',
  ],
  [
    '@builder({ eahc: "n" }) all: number[];',
    "eahc: `@builder` has no key `eahc`; did you mean `each`?",
  ],
  ["constructor([x, y]) {}", "[x, y]: `Builder` has no name for a setter of `[x, y]`"],
  [
    "id: number; constructor() { Object.freeze(this); }",
    "id: `Builder` cannot set `id`, as the constructor freezes each `A`",
  ],
])("refuses %s", (body, expected) => {
  expect(problems(`@derive("Builder") class A { ${body} }`)).toEqual([expected]);
});

test("output grows linearly", () => {
  const make = (names) => `@derive("Builder") class A { ${names.join(": string;")} }`;
  expect(growth(make)).toBeLessThan(11);
});
