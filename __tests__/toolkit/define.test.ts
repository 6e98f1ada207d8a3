import { diagnose, expand, run } from "derive.macro/testing";
import { defineDerive, quote } from "derive.macro/toolkit";
import { mine, POINT, problemsOf } from "./probe.ts";

const IMPORT = 'import derive from "derive.macro";';

describe("one derive serves classes and companions", () => {
  const options = mine(
    (input) => quote.members`
      static label = ${input.name};
      static shout() { return this.label.toUpperCase(); }
      get text() { return JSON.stringify(this); }
      twice(gap: string) { return [0, 1].map(() => this.text).join(gap); }
    `,
  );

  test("a class", () => {
    const { Point } = run(POINT, options);
    expect([Point.shout(), new Point().twice("")]).toEqual(["POINT", '{"x":1,"y":2}'.repeat(2)]);
  });

  test.each([
    ['interface A { x: 1 } export const A = derive<A>(["Mine"]);', { x: 1 }],
    ['/** @derive Mine */ export type A = { is: "a" } | { is: "b" };', { is: "a" }],
    ["/** @derive Mine */ export type A = string[];", ["a"]],
    ['enum E { X } export const A = derive(E, ["Mine"]);', 0],
    ['export enum A { X } derive(A, ["Mine"]);', 0],
  ])("%s", (source, value) => {
    const { A } = run(`${IMPORT}\n${source}`, options);
    expect(A.twice(value, "|")).toBe(`${JSON.stringify(value)}|${JSON.stringify(value)}`);
    expect(A.shout()).toBe(A.label);
  });

  test("a companion has no instances to keep state on", () => {
    const stateful = mine(() => quote.members`count = 0;`);
    expect(problemsOf("/** @derive Mine */ interface A {}", stateful)).toEqual([
      "Mine: `Mine` keeps state on instances, and `A` has none",
    ]);
  });
});

test("construct makes an instance without running the constructor's effects", () => {
  const options = mine((input, cx) => {
    const made = quote.local("made");
    const values = [{ field: input.fields[0], value: quote.expression`5` }];
    const { create, assign, lock } = cx.construct(made, values);
    return quote.members`static five() { const ${made} = ${create}; ${assign} ${lock} return ${made}; }`;
  });
  const source = `/** @derive Mine */ export class A { x = 1; y = 2; constructor() { throw 1; } }`;
  expect({ ...run(source, options).A.five() }).toEqual({ x: 5, y: 2 });
});

test("for an interface, construct makes a plain object, without the absent fields", () => {
  const options = mine(({ fields: [x, y] }, cx) => {
    const [made, value] = [quote.local("made"), quote.expression`value`];
    const { create, assign } = cx.construct(made, [
      { field: x, value },
      { field: y, value, when: value },
    ]);
    return quote.members`static of(value) { const ${made} = ${create}; ${assign} return ${made}; }`;
  });
  const { A } = run("/** @derive Mine */ export interface A { x: number; y?: number }", options);
  expect([A.of(0), A.of(1)]).toStrictEqual([{ x: 0 }, { x: 1, y: 1 }]);
});

test("a derive says which shapes it supports", () => {
  expect(
    problemsOf(
      POINT,
      mine(() => [], { supports: ["enum"] }),
    ),
  ).toEqual(["Mine: `Mine` works on enums, and `Point` is a type with fields"]);
});

test("the derives that it requires come by themselves", () => {
  const [Other] = mine(() => quote.members`other() { return 1; }`, { name: "Other" }).derives;
  const { Point } = run(
    POINT,
    mine(() => [], { requires: ["Clone", Other] }),
  );
  expect(new Point().clone().other()).toBe(1);
  expect(
    problemsOf(
      POINT,
      mine(() => [], { requires: ["Clonee"] }),
    )[0],
  ).toMatch("did you mean `Clone`?");
});

test("a warning has its advice, and stops nothing", () => {
  const options = mine(({ fields }, cx) => {
    cx.warn(fields[1], "careful", { note: "why", help: "how" });
    return quote.members`static ok = true;`;
  });
  expect(diagnose(POINT, options)).toMatchObject([
    { severity: "warning", message: "careful", note: "why", help: "how", line: 1, column: 49 },
  ]);
  expect(run(POINT, options).Point.ok).toBe(true);
});

test("errors are all shown, with their advice", () => {
  const options = mine(({ fields }, cx) => {
    for (const field of fields) cx.error(field, `no ${field.name}`, { note: "why", help: "how" });
  });
  expect(() => expand(POINT, options)).toThrow(
    /1:42: no x[^]*note: why\n {2}help: how[^]*1:49: no y/,
  );
});

test.each([
  [() => JSON.parse("{"), "JSON"],
  [
    () => {
      throw "a string";
    },
    "a string",
  ],
  [(input) => void input.fields.reverse(), "read only"],
  [async () => [], "`expand` cannot be async"],
  [() => "m() {}", "text is never code"],
  [(input) => quote.members`m() { return ${input.fields}; }`, "the field `x` cannot go where"],
  [(_, cx) => cx.error("no place"), "take a place"],
  [(input, cx) => cx.attribute("my", input), "what `defineAttribute` gave"],
  [(_, cx) => cx.helper("a", () => 1), "a name, a key and a function"],
  [
    (_, cx) => void cx.helper("a", "", () => quote.statements`f();`),
    "where an expression is needed",
  ],
])("a fault is the derive's, at the user's request: %p", (expand, message) => {
  const [fault, ...others] = diagnose(POINT, mine(expand));
  expect(others).toEqual([]);
  expect(fault).toMatchObject({ column: 13, help: expect.stringContaining("a fault in `Mine`") });
  expect(fault.message).toMatch(/^the derive `Mine` failed: /);
  expect(fault.message).toContain(message);
});

test.each([
  [undefined, "takes an object"],
  [function Mine() {}, "takes an object"],
  [{ name: "A" }, "needs an `expand`"],
  [{ name: "A", expand() {}, attribute: [] }, "did you mean `attributes`?"],
  [{ name: "A", expand() {}, supports: ["class"] }, "cannot support `class`; there are `struct`"],
  [{ name: "A", expand() {}, supports: "struct" }, "must be an array"],
  [{ name: "A", expand() {}, requires: [undefined] }, "derives or their names"],
  [{ name: "A", expand() {}, attributes: ["my"] }, "what `defineAttribute` gives"],
])("defineDerive refuses %p", (options, message) =>
  expect(() => defineDerive(options)).toThrow(message),
);

describe("function-like macros", () => {
  const files = {
    "my.derive.ts": `import { defineMacro, quote } from "derive.macro/toolkit";
      export const show = defineMacro({
        name: "show",
        expand: ({ arguments: [argument], location }) => quote.expression\`
          ((value) => [\${location}, \${argument.text}, \${argument.type?.kind}, value + \${argument.node}])(1)\`,
      });`,
  };
  const source = (code) => `import { show as s } from "./my.derive";\n${code}`;

  test("a call is replaced, hygienically, and its import is gone", () => {
    const code = source("const value: number = 2; export const result = s(value);");
    expect(run(code, { files }).result).toEqual(["input.ts:2:48", "value", "number", 3]);
    expect(expand(code, { files })).not.toContain("import");
  });

  test("a use that is no call says so at run time", () => {
    const modules = { "derive.macro/toolkit": jest.requireActual("derive.macro/toolkit") };
    expect(() => run(source("[1].map(s);"), { files, modules })).toThrow("called directly");
  });
});

test("an optional call of another member reaches the companion", () => {
  const { Size } = run(
    "/** @derive Mine */ export interface Size { w: number }",
    mine(() => quote.members`width() { return this.w; } twice() { return 2 * this.width?.(); }`),
  );
  expect(Size.twice({ w: 2 })).toBe(4);
});

test("a field's name and type never become a variable by looking like a node", () => {
  const source = "interface Identifier {}\n/** @derive Mine */ class Job { process: Identifier }";
  const options = mine(
    ({ fields: [{ name, type }] }) =>
      quote.members`first() { return ${{ type: type.text, name }}; }`,
  );
  expect(problemsOf(source, options)).toEqual([expect.stringContaining("may be data or a node")]);
});

test("`Copy` refuses a variant that is a class with no `copy`", () => {
  const source = `class Halt { readonly op = "halt"; }
    /** @derive Copy */ type Step = Halt | { op: "stay" };`;
  expect(problemsOf(source)).toEqual(['"halt": `Copy` cannot copy `Halt`, a class with no `copy`']);
});
