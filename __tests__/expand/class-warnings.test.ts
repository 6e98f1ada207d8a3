import { attr, defineAttribute, defineDerive, quote } from "derive.macro/toolkit";
import { createProject } from "../cli/project.ts";
import { load, problems } from "../derives/reflection/snippets.ts";

describe("a superclass that cannot be read", () => {
  test.each([
    ["a call with no type", "declare function make(): any;", "make()"],
    ["a missing module", 'import { Base } from "./nowhere";', "Base"],
    ["a variable", "let Base;", "Base"],
    [
      "one of two classes",
      "function pick(b) { if (b) return class { a = 1; }; return class {}; }",
      "pick(true)",
    ],
    [
      "a mixin over such a class",
      "declare const X: any; const M = (B) => class extends B {};",
      "M(X)",
    ],
    ["a framework's class", "declare class Model { _state: object; id: string; }", "Model"],
  ])("%s is a warning where fields are listed", (_, setup, parent) => {
    const derive = (name) =>
      problems(`${setup} @derive("${name}") class Post extends ${parent} {}`);
    expect(derive("Serialize")).toEqual([
      expect.stringContaining(`warning at ${parent}: \`Serialize\` may miss fields of \`Post\``),
    ]);
    expect(derive("Clone")).toEqual([]);
  });

  test("a merged interface stands in for it", () => {
    expect(
      problems(
        `declare const X: any; interface Post { id: string } @derive("Serialize") class Post extends X {}`,
      ),
    ).toEqual([]);
  });

  test("one with no fields is no warning", () => {
    const source = `import { EventEmitter } from "node:events"; declare class Active { save(): void }
      @derive("Serialize") class A extends EventEmitter {} @derive("Serialize") class B extends Active {}`;
    expect(problems(source)).toEqual([]);
  });

  test("private state under a mixin is a warning", () => {
    const source = `class Safe { #pin = 1; } const M = (B) => class extends B {}; @derive("Clone") class Post extends M(Safe) {}`;
    expect(problems(source)).toEqual([
      "warning at M(Safe): `Clone` cannot reach `#pin`, which `Post` inherits",
    ]);
  });
});

test("declaration files give the fields of classes and mixins", () => {
  const files = {
    "vendor.d.ts": `
      export declare class Entity<Id> { id: Id; save(): void }
      export declare function Stamped<B extends new (...args: any[]) => {}>(base: B): { new (...args: any[]): { at: Date } } & B;`,
  };
  const { Post, Note } = load(
    `import { Entity, Stamped } from "./vendor";
     @derive("Introspect") export class Note extends Entity<number> { text = ""; }
     @derive("Introspect") export class Post extends Stamped(Note) {}`,
    { files, modules: { "./vendor": { Entity: class {}, Stamped: (base) => base } } },
  );
  const fields = (type) => type.introspect().fields.map(({ name, type }) => `${name}: ${type}`);
  expect(fields(Note)).toEqual(["id: number", "text: string"]);
  expect(fields(Post)).toEqual(["id: number", "text: string", "at: Date"]);
});

test("the contents of a built-in superclass are in the model", () => {
  const Contents = defineDerive({
    name: "Contents",
    expand: (input) => quote.members`static contents = ${input.contents?.text};`,
  });
  const { A, B, C } = load(
    `class Bag<T> extends Map<string, T> {} const M = (B) => class extends B {};
     @derive("Contents") export class A extends Bag<Date> {}
     @derive("Contents") export class B extends M(Array<number>) {}
     @derive("Contents") export class C extends Error {}`,
    { derives: [Contents] },
  );
  expect([A.contents, B.contents, C.contents]).toEqual([
    "Map<string, Date>",
    "number[]",
    undefined,
  ]);
});

describe("a subclass that adds fields", () => {
  const USER = '@derive("Serialize") export class User { name = ""; }';

  test("is a warning, unless it sees to them", () => {
    expect(problems(`${USER} class Admin extends User { level = 1; }`)).toEqual([
      "warning at Admin: `Admin` adds `level`, which the `Serialize` that it inherits from `User` will leave out",
    ]);
    const others = `class A extends User { name = "a"; } class B extends User { b = 1; toJSON() { return {}; } }
      @derive("Serialize") class C extends User { c = 1; } class D extends User { /** @skip */ d = 1; }`;
    expect(problems(USER + others)).toEqual([]);
  });

  test("is found by `check` in a file that derives nothing", async () => {
    const { status, stderr } = await createProject({
      "user.ts": `import derive from "derive.macro"; ${USER}`,
      "admin.ts": 'import { User } from "./user"; export class Admin extends User { level = 1; }',
      "broken.ts": "class A extends {",
    }).run("check");
    expect([status, stderr]).toEqual([
      0,
      expect.stringMatching(/^admin\.ts:1.*`Admin` adds `level`/),
    ]);
  });
});

test.each([
  ["constructor() { makeAutoObservable(this); }", "is not observable"],
  [
    "constructor() { this.setUp(); } setUp() { mobx.makeObservable(this, {}); }",
    "is not observable",
  ],
  ["constructor() { secrets.set(this, 1); }", "keeps outside its instances"],
  ["a = 1; twice = computed(() => this.a * 2);", "still uses the original"],
])("what a skipped constructor loses is a warning: %s", (body, text) => {
  expect(problems(`@derive("Clone") class Store { ${body} }`)).toEqual([
    expect.stringMatching(new RegExp(`^warning.*${text}`)),
  ]);
  expect(problems(`@derive("Debug") class Store { ${body} }`)).toEqual([]);
});

test.each([
  ["@init static make() {}", "`@init` cannot call `make`, which is static"],
  ["@init load(id: string) {}", "`@init` cannot call `load`, which needs arguments"],
  ["@init size = 1;", "`@init` cannot go on a field"],
])("%s is an error", (body, message) => {
  expect(
    problems(`import { init } from "derive.macro"; @derive("Clone") class A { ${body} }`),
  ).toEqual([`init: ${message}`]);
});

describe("what is marked as newer gives way", () => {
  const note = defineAttribute(
    "note",
    { field: attr.object({ size: attr.number().default(0) }) },
    { yields: true },
  );
  const Newer = defineDerive({
    name: "Newer",
    yields: true,
    attributes: [note],
    expand: (input, cx) => quote.members`
      /** The sizes. @yields */
      sizes() { return ${input.fields.map((field) => cx.attribute(note, field).size)}; }
    `,
  });
  const own = (name) =>
    defineDerive({
      name,
      attributes: [defineAttribute("note", { field: attr.string() })],
      expand: () => quote.members`static own = true;`,
    });

  test("to a member, own or inherited", () => {
    const { A, B } = load(
      `@derive("Newer") export class A { sizes() { return "mine"; } } @derive("Newer") export class B extends A {}`,
      { derives: [Newer] },
    );
    expect([new A().sizes(), new B().sizes()]).toEqual(["mine", "mine"]);
  });

  test("to prose and to an attribute", () => {
    const { A, B } = load(
      `@derive("Newer") export class A { /** @note this later */ a = 1; /** @note(size = 2) */ b = 1; }
       @derive("Newer", "Own") export class B { /** @note("text") */ a = 1; }
       @derive("Debug") class C { /** @note(anything) */ a = 1; }`,
      { derives: [Newer, own("Own")] },
    );
    expect([new A().sizes(), new B().sizes()]).toEqual([[0, 2], [0]]);
  });

  test("to a derive", () => {
    expect(
      load(`@derive("Newer") export class A {}`, { derives: [Newer, own("Newer")] }).A.own,
    ).toBe(true);
    const files = {
      "newer.ts": `import { defineDerive, quote } from "derive.macro/toolkit";
        export default defineDerive({ name: "Newer", expand: () => quote.members\`static own = true;\` });`,
    };
    const { A } = load(`import Newer from "./newer";\n/** @derive Newer */ export class A {}`, {
      derives: [Newer],
      files,
    });
    expect(A.own).toBe(true);
  });
});

test.each([
  "class A extends A {}",
  "class A extends B {} class B extends A {}",
  "const M = (B) => class extends B {}; class A extends M(A) {}",
])("%s compiles, though it cannot run", (source) => {
  expect(problems(`${source}\nderive(A, ["Clone", "Serialize"]);`)).toEqual([
    expect.stringContaining("extends itself"),
  ]);
});

test("a mixin may take options first, have a default base, and be applied twice", () => {
  const { A, B } = load(`
    const Limited = (limit: number) => (Base) => class extends Base { limit: number = limit; };
    const Named = (Base = Object) => class extends Base { label = ""; };
    const Small = Limited(1);
    @derive("Serialize", "Deserialize") export class A extends Limited(5)(Named()) {}
    @derive("FieldAccess") export class B extends Small(Named(Small(Named()))) {}`);
  expect([A.fromJSON({}).toJSON(), B.fieldNames()]).toEqual([
    { label: "", limit: 5 },
    ["label", "limit"],
  ]);
});
