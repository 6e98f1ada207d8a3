import derive, { cfg, dbg, derive as named } from "derive.macro";
import * as macro from "derive.macro";

test("every form gives a class the same members", () => {
  class A {
    x = 1;
  }
  derive(A, ["Debug"] as const);
  const B = derive(
    class {
      x = 1;
    },
    ["Debug"],
  );
  @named(["Debug"])
  class C {
    x = 1;
  }
  @macro.derive("Debug")
  class D {
    x = 1;
  }
  /** @derive Debug, Clone */ class E {
    x = 1;
  }
  /**
   * Some prose.
   * @derive(Debug, "Clone")
   * @deprecated
   */
  class F {
    x = 1;
  }
  /** @derive Debug */ const G = class {
    x = 1;
  };
  const [H] = [
    derive(
      class H {
        x = [1];
      },
      ["Debug"],
    ),
  ];
  expect([A, B, C, D, E, F, G].map((type) => `${new type()}`)).toEqual(
    [..."ABCDEFG"].map((name) => `${name} { x: 1 }`),
  );
  expect(`${new H()}`).toBe("H { x: [1] }");
});

test("requests for one class add up, and prerequisites come by themselves", () => {
  /** @derive Debug */ @derive("Eq")
  @derive("Ord")
  class A {
    x = 1;
  }
  const Same = derive(A, ["Clone"]);
  expect([Same === A, new A().clone().equals(new A()), new A().partialCompareTo(new A())]).toEqual([
    true,
    true,
    0,
  ]);
});

test("cfg keeps what a feature or the environment names", () => {
  @derive(cfg("tracing", "Debug"), cfg("test", "Clone"), cfg("other", "Hash"))
  class A {}
  /** @derive cfg(tracing, Debug), cfg("other", Hash) */ class B {}
  expect(
    ["toDebugString", "clone", "hashCode"].map((name) => [name in new A(), name in new B()]),
  ).toEqual([
    [true, true],
    [true, false],
    [false, false],
  ]);
});

test("the three spellings of an attribute agree", () => {
  @derive("Debug")
  class A {
    @macro.debug({ redact: true }) key = 1;
    @macro.skip cache = 2;
  }
  /** @derive Debug */ class B {
    /** @debug(redact) */ key = 1;
    /** @skip */ cache = 2;
  }
  /** @derive Debug */ class C {
    constructor(
      /** @debug({ redact: true }) */ public key = 1,
      /** @skip("Debug") */ public cache = 2,
    ) {}
  }
  class D {
    #key = 1;
    cache = 2;
  }
  derive(D, ["Debug"], { fields: { key: { debug: { redact: true } }, cache: { skip: true } } });
  expect([A, B, C, D].map((type) => `${new type()}`.slice(2))).toEqual(
    Array(4).fill("{ key: <redacted> }"),
  );
});

test("a @default tag fills a field, and prose is left alone where nothing needs it", () => {
  /** @derive Default */
  interface Options {
    /** @default 8080 */ port: number;
    /** @default ["a"] */ hosts: string[];
    debug?: boolean;
    nested: { on: boolean };
  }
  /** @derive Debug */
  interface Other {
    /** @default the current time */ at: number;
  }
  expect(Options.default({ debug: true })).toEqual({
    port: 8080,
    hosts: ["a"],
    debug: true,
    nested: { on: false },
  });
  expect(Other.toDebugString({ at: 1 })).toBe("Other { at: 1 }");
});

namespace Geometry {
  @derive("Debug", "Clone")
  export class Point {
    tags = [["a"]];
  }
  /** @derive Debug, PartialEq */ export interface Size {
    w: number;
  }
  /** @derive Debug */ export enum Unit {
    Px,
  }
}

test("namespaces", () => {
  @derive("Debug", "Clone")
  class Box {
    at = new Geometry.Point();
    size: Geometry.Size = { w: 1 };
    unit: Geometry.Unit = 0;
  }
  expect(`${new Box().clone()}`).toBe(
    'Box { at: Point { tags: [["a"]] }, size: Size { w: 1 }, unit: Px }',
  );
  expect(Geometry.Size.equals({ w: 1 }, { w: 1 })).toBe(true);
});

test("several companions of one type", () => {
  interface User {
    name: string;
    pin: number;
  }
  const Safe = derive<User>(["Debug"], { fields: { pin: { skip: true } } });
  const Full = derive<User>(["Debug"]);
  const user = { name: "a", pin: 1 };
  expect([Safe.toDebugString(user), Full.toDebugString(user)]).toEqual([
    'User { name: "a" }',
    'User { name: "a", pin: 1 }',
  ]);
});

test("classes in loops, switches, methods and factories", () => {
  const made = [];
  for (const size of [1, 2])
    made.push(
      derive(
        class Loop {
          sizes = [size];
        },
        ["Default", "Debug"],
      ),
    );
  switch (made.length) {
    case 2:
      @derive("Default", "Debug")
      class Case {
        list = [[0]];
      }
      made.push(Case);
  }
  const factory = (size: number) =>
    derive(
      class Made {
        sizes = [size];
      },
      ["Default", "Debug"],
    );
  class Holder {
    static Inner = derive(
      class Inner {
        list = ["a"];
      },
      ["Default", "Debug"],
    );
  }
  expect([...made, factory(3), Holder.Inner].map((type) => `${type.default()}`)).toEqual([
    "Loop { sizes: [1] }",
    "Loop { sizes: [2] }",
    "Case { list: [[0]] }",
    "Made { sizes: [3] }",
    'Inner { list: ["a"] }',
  ]);
});

test("the user's names change nothing", () => {
  const [Object, Map, Set, Date, Math, Symbol, Boolean, undefined, globalThis] = [
    1, 2, 3, 4, 5, 6, 7, 8, 9,
  ];
  const [other, value, changes, instance, hash, options, _mix, _blank, clone] = [
    1, 2, 3, 4, 5, 6, 7, 8, 9,
  ];
  @derive("Debug", "Clone", "Copy", "Eq", "Hash", "Ord", "Default")
  class Odd {
    sum = Object + Map + Set + Date + Math + Symbol + Boolean + undefined + globalThis;
    list = [other, value, changes, instance, hash, options, _mix, _blank, clone].map(Number);
    "`${x}\\\n" = "*/";
  }
  @derive("Debug", "Clone", "Eq", "Ord")
  class a {
    next?: a;
  }
  @derive("Debug", "Clone", "Copy", "Eq", "Hash", "Ord")
  class order {
    x = 1;
  }
  const odd = Odd.default().copy().clone();
  expect([odd.sum, odd.list.join(""), odd.equals(new Odd()), odd.compareTo(new Odd())]).toEqual([
    45,
    "123456789",
    true,
    0,
  ]);
  expect(`${odd}`).toContain('"`${x}\\\\\\n": "*/"');
  expect([a.compare(new a(), new a()), new order().compareTo(new order())]).toEqual([0, 0]);
});

test("dbg prints the place, the text and the value, and evaluates once", async () => {
  const error = jest.spyOn(console, "error").mockImplementation(() => {});
  enum Mode {
    On,
  }
  const mode: Mode = Mode.On;
  let count = 0;
  const results = [
    dbg(dbg(++count) + 1),
    dbg({ a: ["%s"] }),
    dbg(await Promise.resolve(null)),
    dbg(mode),
  ];
  const lines = error.mock.calls.map(([, line]) => line);
  error.mockRestore();
  expect(results).toEqual([2, { a: ["%s"] }, null, 0]);
  expect(lines[0]).toMatch(/^\[__tests__\/programs\/requests\.ts:\d+:\d+\] /);
  expect(lines.map((line) => line.replace(/^\S+ /, ""))).toEqual([
    "++count = 1",
    "dbg(++count) + 1 = 2",
    '{ a: ["%s"] } = {\n    a: [\n        "%s",\n    ],\n}',
    "await Promise.resolve(null) = null",
    "mode = On",
  ]);
});

test("a subclass inherits the attributes that a call gave", () => {
  class Base {
    pin = 1;
  }
  derive(Base, ["Debug"], { fields: { pin: { debug: { redact: true } } } });
  @derive("Debug")
  class Sub extends Base {}
  expect(`${new Sub()}`).toBe("Sub { pin: <redacted> }");
});

test("an undefined change clears an optional field, and leaves any other", () => {
  /** @derive Copy */ interface Plain {
    id: number;
    note?: string;
  }
  @derive("Copy")
  class Row {
    id = 1;
    note?: string = "a";
  }
  const changes = { id: undefined, note: undefined };
  expect([Plain.copy({ id: 1, note: "a" }, changes), new Row().copy(changes)]).toEqual([
    { id: 1 },
    { id: 1 },
  ]);
});

test("subclasses that are nameless, only declared, or variants keep what they inherit", () => {
  @derive("Debug", "Default")
  class Base {}
  declare class Ambient extends Base {
    x: number;
  }
  class Limits extends Base {
    static MIN = 1;
    static MAX = 2;
  }
  const { Inferred } = { Inferred: class extends Base {} };
  @derive("Debug")
  class Op {
    static Add = new Op();
    static Sub = new Op();
    static Mul: Op;
  }
  class Fancy extends Op {
    #uses = 0;
  }
  expect([`${new Inferred()}`, Inferred.name, Limits.default() instanceof Limits]).toEqual([
    "Inferred",
    "Inferred",
    true,
  ]);
  expect([`${Op.Sub}`, Object.hasOwn(Fancy.prototype, "toDebugString")]).toEqual(["Sub", false]);
});
