// Attributes follow a value, wherever it is held.
import { diagnose, run } from "derive.macro/testing";

const DERIVES = "Debug, Clone, Eq, Hash, Ord";

const PRELUDE = `
  import { HashMap } from "derive.macro/runtime";
  interface Login {
    /** @ord(reverse) */ user: string;
    /** @debug(redact) */ password: string;
    /** @skip @clone(shallow) */ pool: number[];
  }
  /** @derive ${DERIVES} */ class Box<T> { constructor(public value: T) {} }
  /** @derive ${DERIVES} */ class Stack<U> extends Box<U[]> {}
  /** @derive ${DERIVES} */ class Many<T> { constructor(public value: T | T[] | null) {} }
  /** @derive ${DERIVES} */ class Outer<T> { constructor(public value: Box<Map<number, T>>) {} }
  /** @derive ${DERIVES} */ class Other { id = 1; }
  /** @derive ${DERIVES} */ interface Page<T> { value: T; next?: Page<T> }
  class Bare<T> { constructor(public value: T) {} }
  class Account { constructor(public value: Login) {} }
  interface Service { value: Login; start?(): void }`;

/** A type that holds a `Login`, and how to wrap `login` in it. */
const HOLDERS = [
  ["Box<Login>", "new Box(login)"],
  ["Box<Box<Login>>", "new Box(new Box(login))"],
  ["Box<Login | null>[]", "[new Box(login)]"],
  ["Stack<Login>", "new Stack([login])"],
  ["Many<Login>", "new Many(login)"],
  ["Many<Login>", "new Many([login])"],
  ["Outer<Login>", "new Outer(new Box(new Map([[1, login]])))"],
  ["Page<Login>", "{ value: login }"],
  ["Bare<Login>", "new Bare(login)"],
  ["Account", "new Account(login)"],
  ["Service", "{ value: login }"],
  ["Other | Box<Login>", "new Box(login)"],
  ["Box<number> | Box<Login>", "new Box(login)"],
  ["Other | Account | string", "new Account(login)"],
  ["Other | Login", "login"],
  ["Other | Login", "Object.assign(new (class {})(), login)"],
  ["{ id: number; password: string; pool: string[] } | Login", "login"],
  ["{ value: { note: string } } | { value: Login }", "{ value: login }"],
  ["number[] | [string, Login]", '["a", login]'],
  ["HashMap<string, Login>", 'new HashMap([["a", login]])'],
  ["Record<string, Login>", "Object.assign(Object.create(null), { a: login })"],
  ["Login", "Object.assign(new (class {})(), login)"],
];

const findPool = (value) =>
  value.pool ??
  (value instanceof Map ? [...value.values()] : Object.values(value))
    .filter((part) => typeof part === "object")
    .map(findPool)[0];

test.each(HOLDERS)("through %s, as %s", (type, code) => {
  const { hold } = run(`${PRELUDE}
    /** @derive ${DERIVES} */ class Root { constructor(public held: ${type}) {} }
    export const hold = (login) => new Root(${code});`);
  const login = (user, pool) => hold({ user, password: "sesame", pool });
  const [ann, twin, bob] = [login("ann", [1]), login("ann", [2]), login("bob", [1])];
  for (const pretty of [false, true]) {
    expect(ann.toDebugString({ pretty })).toContain("ann");
    expect(ann.toDebugString({ pretty })).not.toContain("sesame");
  }
  expect([ann.equals(twin), ann.hashCode(), ann.compareTo(twin)]).toEqual([
    true,
    twin.hashCode(),
    0,
  ]);
  expect([ann.equals(bob), ann.compareTo(bob), ann.partialCompareTo(bob)]).toEqual([false, 1, 1]);
  expect(ann.clone().held).not.toBe(ann.held);
  expect(findPool(ann.clone())).toBe(findPool(ann));
});

test.each([
  ["Iterable<Login>", "[login]"],
  ["ArrayLike<Login>", "{ 0: login, length: 1 }"],
  ["Box<Login> & { brand?: 1 }", "new Box(login)"],
  ["Loud<Login>", "new Loud(login)"],
  ["Either<Login>", "new Either(login)"],
  ["Logins", 'new Logins([["a", login]])'],
  ['{ is: "a"; value: Login } | { is: "b" }', '{ is: "c", value: login }'],
])("where no code reaches it in %s, a field is still masked", (type, code) => {
  const { text } = run(`${PRELUDE}
    class Loud<T> extends Box<T> { toDebugString(options) { return super.toDebugString(options) + "!"; } }
    /** @derive Debug */ class Either<T> { constructor(public value: T | { error: string }) {} }
    /** @derive Debug */ class Logins extends Map<string, Login> {}
    /** @derive Debug */ class Root { constructor(public held: ${type}) {} }
    const login = { user: "ann", password: "sesame", pool: [] };
    export const text = new Root(${code}).toDebugString();`);
  expect(text).toContain('user: "ann", password: <redacted>');
});

test("a key is masked where the member is unsure, and printed where it is sure", () => {
  const { Entry } = run(`
    interface Open { name: string; value: string }
    interface Hidden { id: number; /** @debug(redact) */ value: string }
    /** @derive Debug */ export type Entry = Open | Hidden;`);
  const texts = [{ name: "a" }, { id: 1 }, { name: "a", id: 1 }, {}].map((keys) =>
    Entry.toDebugString({ ...keys, value: "seen" }),
  );
  expect(texts.map((text) => text.includes("seen"))).toEqual([true, false, false, false]);
});

test("where the member is unsure, equality skips only what all of them skip", () => {
  const { Row } = run(`/** @derive Eq */ export type Row =
    { /** @skip */ a: number; /** @skip */ b: number } | { /** @skip */ a: number; b: number };`);
  expect(Row.equals({ a: 1, b: 1 }, { a: 2, b: 1 })).toBe(true);
  expect(Row.equals({ a: 1, b: 1 }, { a: 1, b: 2 })).toBe(false);
});

test("a cycle that runs through a type argument", () => {
  const { Root, ring } = run(`${PRELUDE}
    type Loop = Box<Loop | Login>;
    /** @derive ${DERIVES} */ export interface Root { loop: Loop }
    export function ring() { const loop = new Box(null); loop.value = loop; return { loop }; }`);
  const [a, b] = [ring(), Root.clone(ring())];
  expect([Root.equals(a, b), Root.compareTo(a, b), Root.hashCode(a)]).toEqual([
    true,
    0,
    Root.hashCode(b),
  ]);
  expect(b.loop.value).toBe(b.loop);
  expect(Root.toDebugString(a)).toBe("Root { loop: Box { value: [Circular] } }");
});

test("a type parameter from outside the class is left to the value", () => {
  const { make } = run(`
    export function make<T>(value: T) {
      interface Inner { value: T }
      /** @derive ${DERIVES} */ class Local { constructor(public a: T, public b: Inner) {} }
      return [new Local(value, { value }), new Local(value, { value })];
    }`);
  const [a, b] = make([1]);
  expect(a.clone().equals(b)).toBe(true);
  expect(`${a}`).toBe("Local { a: [1], b: Inner { value: [1] } }");
});

test("with no attributes to honour, a generic type prints its value as it finds it", () => {
  const { text } = run(`${PRELUDE}
    interface Spot { x: number }
    /** @derive Debug */ class Root<T> { constructor(public a: Box<Spot>, public b: Bare<T>) {} }
    export const text = new Root(new Box({ x: 1 }), new Bare({ y: 2 })).toDebugString();`);
  expect(text).toBe("Root { a: Box { value: { x: 1 } }, b: Bare { value: { y: 2 } } }");
});

test("a union within a union keeps the names of its variants", () => {
  const { Root } = run(`
    type Shape = { kind: "Dot" } | { kind: "Line"; length: number };
    /** @derive Debug */ export type Root = Shape | Shape[] | string;`);
  expect(
    [{ kind: "Dot" }, [{ kind: "Line", length: 1 }], "a"].map((each) => Root.toDebugString(each)),
  ).toEqual(["Dot", "[Line { length: 1 }]", '"a"']);
});

test("Ord warns of a class that has no order", () => {
  const warnings = (members) =>
    diagnose(`class Day { day = 1; ${members} } /** @derive Ord */ class Trip { on!: Day }`);
  expect(warnings("")).toMatchObject([{ message: expect.stringContaining("`Day` has no order") }]);
  expect(warnings("valueOf(): string { return ''; }")).toHaveLength(1);
  for (const members of ["valueOf() { return 1; }", "cmp(other) {}", "static compare(a, b) {}"])
    expect(warnings(members)).toEqual([]);
});

test("attributes that are not followed into a built-in superclass's contents get a warning", () => {
  const source = `${PRELUDE} /** @derive Clone, Eq */ class Logins extends Array<Login> {}`;
  expect(diagnose(source).map(({ message }) => message)).toEqual(
    ["Clone", "PartialEq"].map(
      (name) => `\`${name}\` does not follow attributes into the contents of \`Logins\``,
    ),
  );
});

test("a list keeps its holes, its class and its own properties", () => {
  const { Root, Row } = run(`${PRELUDE}
    export class Row extends Array { title = ["a"]; }
    /** @derive Clone */ export interface Root { list: Login[] }`);
  const login = { user: "ann", pool: [] };
  for (const list of [[], new Row()]) {
    list[1] = login;
    const clone = Root.clone({ list }).list;
    expect(clone).toStrictEqual(list);
    expect([clone[1] === login, clone[1].pool === login.pool]).toEqual([false, true]);
  }
});

test("a tag that members share in part is printed as any field is", () => {
  const { Row } = run(
    '/** @derive Debug */ export type Row = { is: "a" | "b" } | { is: "a"; size: number } | string;',
  );
  expect(Row.toDebugString({ is: "b" })).toBe('{ is: "b" }');
});

test("a class that derives keeps its own members beside an interface with attributes", () => {
  const { Root, Other } = run(`${PRELUDE}
    export { Other };
    /** @derive ${DERIVES} */ export type Root = Other | Login;`);
  const [other, login] = [new Other(), { user: "ann", password: "", pool: [] }];
  expect([Root.toDebugString(other), Root.equals(Root.clone(other), other)]).toEqual([
    "Other { id: 1 }",
    true,
  ]);
  expect([
    Root.equals(login, other),
    Root.compareTo(login, other),
    Root.compareTo(other, login),
  ]).toEqual([false, 1, -1]);
});

test("a key that a mapped type renames keeps its attributes, less its wire name", () => {
  const { Loud } = run(`
    interface Account {
      /** @serde(rename = "login") */ user: string;
      /** @debug(redact) @serde({ skip: true, alias: "pw" }) */ password: string;
    }
    type Shouted<T> = { [K in keyof T & string as Uppercase<K>]: T[K] };
    type Renamed = { [K in keyof Account as Uppercase<K>]: Account[K] };
    /** @derive Debug, Serialize */ export interface Loud { a: Shouted<Account>; b: Renamed }`);
  const account = { USER: "kim", PASSWORD: "hunter2" };
  expect(Loud.toDebugString({ a: account, b: account })).not.toContain("hunter2");
  expect(Loud.toJSON({ a: account, b: account })).toEqual({
    a: { USER: "kim" },
    b: { USER: "kim" },
  });
});

test("a property of an object literal keeps its attributes under `typeof`", () => {
  const { Client } = run(`
    const DEFAULTS = { url: "u", /** @debug(redact) @serde(skipSerializing) */ key: "hunter2" };
    /** @derive Debug, Serialize */
    export class Client { options: typeof DEFAULTS = DEFAULTS; }`);
  expect(new Client().toDebugString()).toBe('Client { options: { url: "u", key: <redacted> } }');
  expect(new Client().toJSON()).toEqual({ options: { url: "u" } });
});
