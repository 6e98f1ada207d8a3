// Files of every spelling, and what the output keeps of them.
import { transformSync } from "@babel/core";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import derivePlugin from "derive.macro/babel";
import { diagnose, expand, run } from "derive.macro/testing";

const SOURCE = `import "derive.macro";
/**
 * A user.
 * @derive Debug,
 *   Default
 */
export class User {
  /**
   * @debug({
   *   redact: true
   * })
   */
  pin = 1;
  /**
   * @default "a"
   * Some prose.
   */
  name: string;
}`;

const babel = (source: string, options = {}) =>
  transformSync(source, {
    filename: "input.ts",
    configFile: false,
    presets: ["@babel/preset-typescript"],
    plugins: [derivePlugin],
    ...options,
  });

describe.each([
  ["LF", (text) => text],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["CR", (text) => text.replaceAll("\n", "\r")],
  ["a byte-order mark", (text) => `\uFEFF${text}`],
  [
    "tabs and wide characters",
    (text) => text.replace("A user", "𝒜 user").replace(/^ {2}/gm, "\t\t"),
  ],
])("a source with %s", (_, respell) => {
  test("runs", () => {
    expect(`${run(respell(SOURCE)).User.default()}`).toBe('User { pin: <redacted>, name: "a" }');
  });
  test("has its errors at the token", () => {
    const [error] = diagnose(respell(SOURCE.replace("redact", "redcat")));
    expect([error.line, error.column, error.endColumn]).toEqual([10, 8, 14]);
  });
  test("can be expanded again, to no effect", () => {
    const once = expand(respell(SOURCE));
    expect(expand(once)).toBe(once);
  });
});

test("generated members map back to their entry in the list, and the user's code to itself", () => {
  const source = `import derive from "derive.macro";
class Point {
  x = Math.random();
}
derive(Point, ["Hash",
  "Default"]);`;
  const { code, map } = babel(source, { sourceMaps: true });
  const originOf = (text: string) => {
    const lines = code.slice(0, code.lastIndexOf(text)).split("\n");
    const generated = { line: lines.length, column: lines.at(-1).length };
    const { line, column } = originalPositionFor(new TraceMap(map), generated);
    return source.split("\n")[line - 1].slice(column);
  };
  expect(["hashCode", "return hash", "return instance", "Math.random"].map(originOf)).toEqual([
    '"Hash",',
    '"Hash",',
    '"Default"]);',
    "Math.random();",
  ]);
});

test("a shebang, directives and pragmas stay at the top", () => {
  const head = '#!/usr/bin/env node\n/** @jsx h */\n"use client";\n';
  const code = expand(
    `${head}import derive from "derive.macro";\n@derive("Hash") export default class { view = <a />; }`,
    { filename: "a.tsx" },
  );
  expect(code.replaceAll("\n\n", "\n").startsWith(`${head}import {`)).toBe(true);
});

test.each([
  ['const derive = require("derive.macro");', "a.js"],
  ['const derive = require("derive.macro").default;', "a.js"],
  ['const { derive } = require("derive.macro");', "a.cjs"],
  ['import derive = require("derive.macro");', "a.cts"],
])("%s gets the runtime by require", (line, filename) => {
  const source = `${line} class A { x = 1; } derive(A, ["Debug"]); exports.text = String(new A());`;
  expect(expand(source, { filename }).match(/\S*derive\.macro.*/g)).toEqual([
    'require("derive.macro/runtime");',
  ]);
  expect(run(source, { filename }).text).toBe("A { x: 1 }");
});

test("an export of any kind can derive", () => {
  const exported = run(`import derive from "derive.macro";
    export @derive("Debug") class A {}
    export default class B {}
    derive(B, ["Debug"]);
    class C {}
    export { C as D };
    derive(C, ["Debug"]);`);
  expect([exported.A, exported.default, exported.D].map((type) => `${new type()}`)).toEqual([
    "A",
    "B",
    "C",
  ]);
});

test("legacy decorators of other libraries stay, on parameters too", () => {
  const source = `import derive, { debug } from "derive.macro";
    const seen = [];
    const note = (_, key) => void seen.push(key);
    @derive("Debug", "Clone") class Row { @note id = 1; constructor(@debug({ redact: true }) public pin = 2) {} }
    return [String(new Row().clone()), seen];`;
  const { code } = babel(source, {
    parserOpts: { allowReturnOutsideFunction: true },
    presets: [
      {
        plugins: [
          ["@babel/plugin-proposal-decorators", { version: "legacy" }],
          "@babel/plugin-transform-class-properties",
          "@babel/plugin-transform-modules-commonjs",
        ],
      },
      "@babel/preset-typescript",
    ],
  });
  expect(new Function("require", code)(jest.requireActual)).toEqual([
    "Row { id: 1, pin: <redacted> }",
    ["id"],
  ]);
});

test("classes that import each other", () => {
  const model = (name: string, other: string) => `import derive from "derive.macro";
    import { ${other} } from "./${other}";
    @derive("Clone", "Eq", "Hash", "Debug") export class ${name} { links: ${other}[] = []; add() { this.links.push(new ${other}()); return this.links[0]; } }`;
  const { A } = run('export { A } from "./A";', {
    files: { "A.ts": model("A", "B"), "B.ts": model("B", "A") },
  });
  const a = new A();
  a.add().links.push(a);
  expect([`${a.clone()}`, a.clone().equals(a)]).toEqual([
    "A { links: [B { links: [[Circular]] }] }",
    true,
  ]);
});

test("a class of 400 fields, and an enum of 400 variants", () => {
  const list = (item: (index: number) => string) =>
    Array.from({ length: 400 }, (_, index) => item(index)).join("");
  const { Wide } = run(`enum Code { ${list((index) => `C${index},`)} }
    /** @derive Debug, Clone, Eq, Default */ export class Wide { ${list((index) => `f${index} = Code.C${index};`)} }`);
  expect(`${Wide.default().clone()}`).toMatch(/f399: C399 }$/);
});

test("a name in a doc tag that nothing declares is an error, since no other tool would see it", () => {
  const messages = diagnose(`const format = String;
    /** @derive Debug, Default */ class A { /** @debug(with = fromat) */ a = 1; /** @default auto */ b: string; /** @default Infinity */ c: number; }`);
  expect(messages.map(({ message }) => message)).toEqual([
    "`fromat` cannot be found; did you mean `format`?",
    "`auto` cannot be found",
  ]);
});

test("a comment that only mentions the tag is no request", () => {
  const source =
    "/** Write `@derive Debug`, or mail me@derive.example. */\nexport const a = 1; // @derive Debug\n";
  expect(diagnose(source)).toEqual([]);
});

test("an exported class hands its #private fields to subclasses, unless it can have none", () => {
  const symbols = (access: string) =>
    Object.getOwnPropertySymbols(
      run(`/** @derive Eq */ export class A { #x = 1; ${access} constructor() {} }`).A.prototype,
    );
  expect([symbols("protected").length, symbols("private").length]).toEqual([1, 0]);
});

test("under the macro, a bare import keeps doc comments working when TypeScript goes first", () => {
  const macros = [
    "babel-plugin-macros",
    { resolvePath: String, require: () => jest.requireActual("../../src/macro.ts") },
  ];
  const isExpanded = (line: string) =>
    babel(`${line} /** @derive Hash */ class A {}`, {
      presets: [],
      plugins: ["@babel/plugin-transform-typescript", macros],
    }).code.includes("hashCode");
  expect(['import "derive.macro";', 'import derive from "derive.macro";'].map(isExpanded)).toEqual([
    true,
    false,
  ]);
});
