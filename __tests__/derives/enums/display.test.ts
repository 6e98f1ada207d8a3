import { load, problems } from "../reflection/snippets.ts";

const TYPES = `
  enum Level { Low, /** @display("HIGH!") */ High }
  /** @display("{city}, {zip}") */
  interface Address { city: string; zip?: number }
  class Vault { #code = 1; open() {} }
  class Named { toString() { return "named"; } }
  interface Login { user: string; /** @debug(redact) */ password: string }
`;
const FIELDS = `
  n = 255; f = -3.14159; big = 10n; s = "héllo😀"; #secret = "s3"; "a-b" = 1; list = [1, 2];
  pair: [string, Level] = ["x", Level.High]; levels: Level[] = [0, 1]; level: Level | null = Level.Low;
  home: Address = { city: "Oslo", zip: 150 }; work?: Address; sym = Symbol("s"); any: unknown = Object.create(null);
  named = new Named(); vault = new Vault(); login: Login = { user: "u", password: "p" }; map = new Map([[1, 2]]);
  get double() { return this.n * 2; }
  method() {}
`;
const classWith = (format, name = "A") =>
  `@derive("Display") @display(${JSON.stringify(format)}) export class ${name} { ${FIELDS} }\n`;

describe("formats", () => {
  const cases = [
    ["{{{n}}} }}{{", "{255} }{"],
    ['`${{n}}` \\ " \n', '`${n}` \\ " \n'],
    ["{secret} {#secret} {a-b} {double} { n }", "s3 s3 1 510 255"],
    ["{home.city} {work.city.length} {list.length} {list.1} {map.size}", "Oslo undefined 2 2 1"],
    ["{home}; {work}; {level} {pair.1} {levels}", "Oslo, 150; undefined; Low HIGH! Low,HIGH!"],
    ["{list} {big} {sym} {any} {named} {vault}", "1,2 10 Symbol(s) {} named Vault"],
    ["{f:.2} {n:+} {f:08.1} {n:.1e} {big:04}", "-3.14 +255 -00003.1 2.6e2 0010"],
    ["{n:x} {n:#X} {n:#012b} {n:o}", "ff 0xFF 0b0011111111 377"],
    [
      "[{n:5}] [{s:8}] [{s:*^9}] [{s:>4.2}] [{level:>4}] [{level:02}]",
      "[  255] [héllo😀  ] [*héllo😀**] [  hé] [ Low] [00]",
    ],
    [
      "{s:?} {level:?} {login:?} {list:#?}",
      '"héllo😀" Low Login { user: "u", password: <redacted> } [\n    1,\n    2,\n]',
    ],
    ["", ""],
  ];
  const made = load(
    TYPES + cases.map(([format], index) => classWith(format, `A${index}`)).join(""),
  );
  test.each(cases.map((each, index) => [...each, index]))("%j", (_, expected, index) => {
    expect(`${new made[`A${index}`]()}`).toBe(expected);
  });
});

test.each([
  ["a {levle}", "levle: `A` has no field `levle`; did you mean `level`?"],
  ['"\n{home.ctiy}', "ctiy: `Address` has no field `ctiy`; did you mean `city`?"],
  ["{n.length}", "length: `number` has no field `length`"],
  ["{pair.2}", "2: `[string, Level]` has no field `2`"],
  ["{vault.code}", "code: `code` is private to `Vault`"],
  ["{method}", "method: `method` is no field or public getter of `A`"],
  ["{n} {n", "{: this `{` is never closed"],
  ["n}", "}: this `}` closes nothing"],
  ["{n:%d}", "%d: `%d` is no format"],
  ["{s:x}", "{s:x}: this format is for numbers, and the value is `string`"],
  ["{}", "{}: `{}` stands for the only field, and `A` does not have just one"],
])("refuses %j", (format, expected) => {
  expect(problems(TYPES + classWith(format))).toEqual([expected]);
});

test("with no format, one field speaks for the type, and several are an error", () => {
  const { Id, Unit } = load(
    `@derive("Display") export class Id { #n = 4; } @derive("Display") export class Unit {}`,
  );
  expect(`${new Id()} ${new Unit()}`).toBe("4 Unit");
  expect(problems(`@derive("Display") class P { x = 0; y = 0; }`)).toEqual([
    "P: `Display` needs a format for `P`, which has several fields",
  ]);
});

test("variants have their own formats, their type's, or their names", () => {
  const { Shape, Codes, Wrapped, Planet, Meters } = load(`
    @derive("Display") @display("text {body}") class Text { readonly kind = "text"; body = "hi"; }
    export type Shape =
      /** @display("circle of {r}") */
      | { kind: "circle"; r: number }
      /** @display("<{}>") */
      | { kind: "tag"; name: string }
      | { kind: "unit-square" }
      | Text;
    export const Shape = derive<Shape>(["Display"]);
    Shape.text = new Text();
    enum Code { Ok = 200, Gone = 410 }
    export const Codes = derive(Code, ["Display"], { display: "HTTP {}", variants: { Ok: { display: "fine" } } });
    /** @derive Display
     * @display("[{_variant:>3}]") */
    export enum Wrapped { A, /** @display("b") */ B }
    @derive("Display", "Variants") export class Planet {
      @display("red, {moons} moons") static Mars = new Planet(2);
      static Venus = new Planet(0);
      constructor(readonly moons: number) {}
    }
    /** @derive Display
     * @display("{:.1} m") */
    export type Meters = number;
  `);
  const shapes = [
    { kind: "circle", r: 2 },
    { kind: "tag", name: "b" },
    { kind: "unit-square" },
    Shape.text,
  ];
  expect(shapes.map(Shape.toString)).toEqual(["circle of 2", "<b>", "unit-square", "text hi"]);
  expect([200, 410, 7].map(Codes.toString)).toEqual(["fine", "HTTP 410", "7"]);
  expect([0, 1].map(Wrapped.toString)).toEqual(["[  A]", "[  b]"]);
  expect(`${Planet.Mars}; ${Planet.Venus}; ${new Planet(1)}`).toBe("red, 2 moons; Venus; Planet");
  expect(Meters.toString(2)).toBe("2.0 m");
});

test("checks a format against each variant that uses it", () => {
  expect(
    problems(`/** @derive Display\n @display("{r}") */ type S = { t: "a"; r: 1 } | { t: "b" };`),
  ).toEqual(['r: `{ t: "b" }` has no field `r`']);
});

test("a subclass inherits the format, and reads its parent's #private fields", () => {
  const { Child, Other } = load(
    `/** @derive Display, Debug
      * @display("#{id}") */
    class Base { #id = 3; other = 0; }
    /** @derive Display */ export class Child extends Base { more = 1; }
    /** @derive Display
      * @display("{name}: {message} {next.deep}") */
    export class Other extends Error { constructor() { super("bad"); this.next = null; } }`,
    { filename: "input.js" },
  );
  expect(`${new Child()} ${new Other()}`).toBe("#3 Error: bad undefined");
});

test("recursive types print, and cycles end", () => {
  const { Expr, Link } = load(`
    /** @derive Display */
    export type Expr =
      /** @display("{n}") */ | { op: "n"; n: number }
      /** @display("({a} + {b})") */ | { op: "+"; a: Expr; b: Expr };
    @derive("Display") @display("{id} {next.#id} > {next}") export class Link { #id = 1; next?: Link; }
  `);
  const one = { op: "n", n: 1 };
  const two = { op: "+", a: one, b: one };
  expect(Expr.toString({ op: "+", a: two, b: two })).toBe("((1 + 1) + (1 + 1))");
  const link = new Link();
  expect(`${link}`).toBe("1 undefined > undefined");
  link.next = link;
  expect(`${link}`).toBe("1 1 > [Circular]");
});

test("an imported type prints as it does in its own file", () => {
  const files = {
    "types.ts": `import derive from "derive.macro";
      export enum Plain { A, /** @display("bee") */ B }
      export interface Money { cents: number }
      export const Money = derive<Money>(["Display"], { display: "{cents}¢" });`,
  };
  const { Order } = load(
    `import type { Money, Plain } from "./types";
    @derive("Display") @display("{p} {m}") export class Order { p: Plain = 1; m: Money = { cents: 5 }; }`,
    { files },
  );
  expect(`${new Order()}`).toBe("bee 5¢");
});

test("formats and redactions follow a value through unions, lists and type arguments", () => {
  const { Line } = load(`
    interface Login { user: string; /** @debug(redact) */ password: string }
    /** @display("{cents}c") */ interface Price { cents: number }
    enum Size { Small, Large }
    interface Cached<T> { value: T }
    @derive("Display") @display("{login}|{cached}|{pair}|{mixed}|{any}|{maybe}")
    export class Line<T> {
      login: Login = { user: "a", password: "secret" };
      cached: Cached<Login> = { value: this.login };
      pair: [Price, ...Login[]] = [{ cents: 1 }, this.login];
      mixed: (Price | Size | string)[] = [{ cents: 2 }, Size.Large, "text"];
      any: (T | string[])[] = [3 as T, ["b"]];
      maybe: Login[] | null = null;
    }`);
  const text = `${new Line()}`;
  expect(text).not.toContain("secret");
  expect(text).toMatch(/\|1c,.*\|2c,Large,text\|3,b\|null$/);
});
