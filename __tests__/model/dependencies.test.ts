// What the output depends on, and what it must not.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { diagnose, run } from "derive.macro/testing";
import { defineDerive, quote } from "derive.macro/toolkit";
import { createProject } from "./disk.ts";
import { read } from "./probe.ts";

const deriving = (imports: string, type: string, derives = "Clone, PartialEq") =>
  `${imports}\n/** @derive ${derives} */\nexport class Main { it!: ${type}; }`;
const COMPANION = "/** @derive Clone, PartialEq */ export interface Shape { sides: number[] }";
const SHAPE_USER = (specifier: string, name = "Shape") =>
  deriving(`import type { ${name} } from "${specifier}";`, name);
const importsOf = (code: string) =>
  code.match(/^import .*/gm)?.filter((line) => !line.includes("derive.macro/runtime")) ?? [];

test("the metadata lists the files that were read, and no others", () => {
  const project = createProject({
    "tsconfig.json": { extends: "./base.json" },
    "base.json": { compilerOptions: { paths: { "@/*": ["./*"] } } },
    "main.ts": deriving('import type { A } from "@/barrel"; import { x } from "./unused";', "A"),
    "barrel.ts": 'export { A } from "./a"; export { x } from "./unused";',
    "a.ts": 'import { B } from "lib"; export type A = B[];',
    "unused.ts": "",
    "unused.d.ts": "",
    "node_modules/lib/package.json": { name: "lib" },
    "node_modules/lib/index.d.ts": "export type B = Date;",
  });
  expect(project.compile("main.ts").dependencies).toEqual([
    "a.ts",
    "barrel.ts",
    "base.json",
    "node_modules/lib/index.d.ts",
    "node_modules/lib/package.json",
    "package.json",
    "tsconfig.json",
  ]);
});

test("a file is parsed once, until it changes", () => {
  const nodes: unknown[] = [];
  const Spy = defineDerive({
    name: "Spy",
    expand(input) {
      nodes.push(input.fields[0].type.definition.node);
      return quote.members``;
    },
  });
  const user = deriving('import type { A } from "./a";', "A", "Spy");
  const project = createProject({ "one.ts": user, "two.ts": user, "a.ts": "export type A = 1;" });
  project.compile("one.ts", { derives: [Spy] });
  project.compile("two.ts", { derives: [Spy] });
  project.write({ "a.ts": "export type A = 2;" });
  project.compile("one.ts", { derives: [Spy] });
  expect(nodes.map((node) => nodes.indexOf(node))).toEqual([0, 0, 2]);
});

test("one process notices each kind of change", () => {
  const project = createProject({ "tsconfig.json": {} });
  const after = (changes) => (
    project.write(changes),
    project.read("A", 'import { A } from "lib";')
  );
  expect(after({})).toBe("unreadable: `lib` cannot be found");
  expect(after({ "node_modules/lib/index.d.ts": "export type A = 1;" })).toBe("1");
  const file = path.join(project.root, "node_modules/lib/index.d.ts");
  const { atime, mtime } = fs.statSync(file);
  fs.writeFileSync(file, "export type A = 2;");
  fs.utimesSync(file, atime, mtime);
  expect(after({})).toBe("2");
  const manifest = { "node_modules/lib/package.json": { types: "b.d.ts" } };
  expect(after({ ...manifest, "node_modules/lib/b.d.ts": "export type A = 3;" })).toBe("3");
  const config = { "tsconfig.json": { compilerOptions: { paths: { lib: ["./c"] } } } };
  expect(after({ ...config, "c.ts": "export type A = " })).toContain("syntax error");
  expect(after({ "c.ts": "export type A = 4;" })).toBe("4");
  fs.rmSync(path.join(project.root, "c.ts"));
  expect(after({})).toBe("3");
});

test("the output is the same from any folder, through a link, and in any order", () => {
  const files = {
    "src/a.ts": `${deriving('import type { Shape } from "./shape"; import type { Main as B } from "./b";', "[Shape, B, typeof Shape]")}`,
    "src/b.ts": deriving('import type { Tree } from "./shape";', "Tree"),
    "src/shape.ts": `import type { Main } from "./a"; ${COMPANION} export type Tree = { of: Main | Shape; more: Tree[] };`,
  };
  const names = Object.keys(files);
  const [one, two] = [createProject(files), createProject({ ...files, link: "-> src" })];
  const forwards = names.map((name) => one.compile(name).code);
  const backwards = names.toReversed().map((name) => two.compile(name, {}, os.tmpdir()).code);
  expect(backwards.toReversed()).toEqual(forwards);
  expect(names.map((name) => two.compile(name.replace("src", "link")).code)).toEqual(forwards);
  expect(importsOf(forwards[0]!)).toEqual(['import { Shape as _Shape } from "./shape";']);
});

describe("the import that is added for a derived type", () => {
  const workspace = (entry: string) => ({
    "packages/lib/package.json": { name: "@org/lib", exports: "./src/index.ts" },
    "packages/lib/src/index.ts": entry,
    "packages/lib/src/shape.ts": COMPANION,
    "node_modules/@org/lib": "-> packages/lib",
  });
  test.each([
    [
      "goes past a barrel",
      SHAPE_USER("./lib"),
      { "lib/index.ts": 'export type * from "./shape";', "lib/shape.ts": COMPANION },
      '{ Shape as _Shape } from "./lib/shape"',
    ],
    [
      "keeps the project's extensions",
      SHAPE_USER("./lib/index.js"),
      { "lib/index.ts": 'export * from "../shape.js";', "shape.ts": COMPANION },
      '{ Shape as _Shape } from "./shape.js"',
    ],
    [
      "needs no alias at run time",
      SHAPE_USER("@/shape"),
      {
        "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./*"] } } },
        "shape.ts": COMPANION,
      },
      '{ Shape as _Shape } from "./shape"',
    ],
    [
      "keeps a subpath import",
      SHAPE_USER("#shape"),
      {
        "package.json": { name: "app", imports: { "#shape": "./shape.js" } },
        "shape.ts": COMPANION,
      },
      '{ Shape as _Shape } from "#shape"',
    ],
    [
      "enters a workspace by its name",
      SHAPE_USER("@org/lib", "Form"),
      workspace('export { Shape as Form } from "./shape";'),
      '{ Form as _Form } from "@org/lib"',
    ],
    [
      "is left out where a workspace exports only the type",
      SHAPE_USER("@org/lib"),
      workspace('export type { Shape } from "./shape";'),
      undefined,
    ],
    [
      "is left out where a file exports only the type",
      SHAPE_USER("./shape"),
      { "shape.ts": `${COMPANION.replace("export", "")} export type { Shape };` },
      undefined,
    ],
  ])("%s", (_, main, files, expected) => {
    const { code } = createProject({ "main.ts": main, ...files }).compile("main.ts");
    expect(importsOf(code)).toEqual(expected ? [`import ${expected};`] : []);
  });
});

describe("isolated", () => {
  const files = {
    "other.ts": `${COMPANION}
      /** @derive Clone, PartialEq */ export class Point { x = 0; }
      export interface Plain { a: 1 }
      export enum Mode { On }
      export const KEY = "key", SIZES = [1, 2] as const;`,
  };
  const imports = `import { Shape, Point, Plain, Mode, KEY, SIZES } from "./other";
    type Local = Point; interface Wider extends Shape { b: 1 } type Loose<T> = { [K in keyof T]?: T[K] };`;

  test.each([
    "Plain",
    "Plain[]",
    "import('./other').Plain",
    "Mode",
    "Mode.On",
    "typeof KEY",
    "(typeof SIZES)[number]",
    "{ [KEY]: 1 }",
    "Omit<Point, 'x'>",
    "Partial<Local | null>",
    "keyof Shape",
    "Shape['sides']",
    "Shape & { b: 1 }",
    "Wider",
    "Loose<Point>",
  ])("refuses %s, which would be copied in", (type) => {
    const [first] = diagnose(deriving(imports, type), { files, isolated: true });
    expect(first?.message).toContain("`isolated: true` forbids");
    expect(diagnose(deriving(imports, type), { files })).toEqual([]);
  });

  test("calls what derives the trait", () => {
    const type = "[Shape, Local[], Record<string, Point>]";
    const { Main } = run(deriving(imports, type), { files, isolated: true });
    const main = Object.assign(new Main(), { it: [{ sides: [1] }, [], {}] });
    expect(main.clone().it[0].sides).not.toBe(main.it[0].sides);
    expect(main.clone().equals(main)).toBe(true);
    expect(read("Local[]", imports, { files, isolated: true })).toBe("Point[]");
  });
});
