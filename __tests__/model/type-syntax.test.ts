import Module from "node:module";
import * as babel7 from "@babel/core";
import ts from "typescript";
import { expand, run } from "derive.macro/testing";
import { createProject } from "./disk.ts";
import { probe, read } from "./probe.ts";
import { AS_MEANT, DECLARATIONS, READABLE } from "./type-cases.ts";

const NAMES = new Set(
  Array.from(DECLARATIONS.matchAll(/^export (?:declare )?\w+ (\w+)/gm), (match) => match[1]),
);
const IMPORTS = `import { ${[...NAMES].join(", ")} } from "./types";`;

const CASES = [...READABLE, ...AS_MEANT];
const MEANINGS = Object.fromEntries(CASES);

/** One class with a field for each case, named by the case's type. */
const subject = (head: string, cases = CASES) => `import derive from "derive.macro"; ${head}
  class Subject { ${cases.map(([written]) => `${JSON.stringify(written)}: ${written};`).join("\n")} }
  derive(Subject, ["Probe"]);`;

test.each([
  ["declared in the file", subject(DECLARATIONS)],
  ["read in the opposite order", subject(DECLARATIONS, CASES.toReversed())],
  ["imported", subject(IMPORTS)],
])("each type comes to its meaning when %s", (_, source) => {
  const { Probe, seen } = probe();
  expand(source, { derives: [Probe], files: { "types.ts": DECLARATIONS } });
  expect(seen).toEqual(MEANINGS);
});

// Babel 8 is an ES module, which Node can require and jest cannot.
const eight = Module._load(require.resolve("babel8"));

const macroWith = (derive: object) => [
  "babel-plugin-macros",
  { resolvePath: (name) => name, require: () => jest.requireActual("../../src/macro.ts"), derive },
];

describe.each([
  [7, babel7, ["@babel/plugin-transform-typescript", { allowDeclareFields: true }]],
  [8, eight.babel, eight.typescript],
])("under the macro and Babel %i", (_, babel, typescript) => {
  test.each([
    ["declared in the file", "before", DECLARATIONS],
    ["imported", "before", IMPORTS.replace("{", "{ // don't; \n")],
    ["imported as types", "before", IMPORTS.replace("import", "import type")],
    ["imported", "after", IMPORTS],
  ])("it does when %s, with the TypeScript transform %s", (_, order, head) => {
    const { Probe, seen } = probe();
    const macro = macroWith({ derives: [Probe] });
    babel.transformSync(subject(head), {
      filename: `${createProject({ "types.ts": DECLARATIONS }).root}/main.ts`,
      configFile: false,
      babelrc: false,
      browserslistConfigFile: false,
      plugins: order === "before" ? [typescript, macro] : [macro, typescript],
    });
    expect(seen).toEqual(MEANINGS);
  });

  test("the checker's answer leads back to types written inside other types", () => {
    const source = `import derive from "derive.macro";
      type All<U> = (U extends unknown ? (each: U) => void : never) extends (all: infer I) => void ? I : never;
      type Listed<T> = Array<All<T>>;
      export const It = derive<Listed<{ a: string } | Parameters<(x: { b: number }) => void>[0]>>(["Deserialize"]);`;
    const { root } = createProject({ "main.ts": source });
    const { code } = babel.transformSync(source, {
      filename: `${root}/main.ts`,
      configFile: false,
      babelrc: false,
      browserslistConfigFile: false,
      plugins: [macroWith({}), typescript],
    });
    expect(code).toContain('typeof a !== "string"');
    expect(code).toContain("!Number.isFinite(b)");
  });
});

test("TypeScript agrees with each of those answers", () => {
  const cases = [...READABLE, ["Partial<User>", "User"]];
  const aliases = cases.map(([a, b], index) => `type A${index} = ${a}; type B${index} = ${b};`);
  const source = ts.createSourceFile(
    "cases.ts",
    [DECLARATIONS, ...aliases].join("\n"),
    ts.ScriptTarget.ES2022,
  );
  const options = {
    strict: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    lib: ["lib.es2015.d.ts"],
  };
  const host = ts.createCompilerHost(options);
  const program = ts.createProgram(["cases.ts"], options, {
    ...host,
    getSourceFile: (name, ...rest) =>
      name === "cases.ts" ? source : host.getSourceFile(name, ...rest),
  });
  expect(program.getSemanticDiagnostics(source).map(({ messageText }) => messageText)).toEqual([]);
  const checker = program.getTypeChecker();
  const types = source.statements
    .slice(-2 * cases.length)
    .map((alias) => checker.getTypeAtLocation(alias));
  const differing = cases.filter(([written], index) => {
    const [theirs, ours] = [types[2 * index]!, types[2 * index + 1]!];
    // The model has no `readonly` arrays, as they are the same at run time.
    const isTaken = written!.startsWith("readonly") || checker.isTypeAssignableTo(theirs, ours);
    return !isTaken || !checker.isTypeAssignableTo(ours, theirs);
  });
  expect(differing).toEqual([["Partial<User>", "User"]]);
});

describe("what cannot be read says why", () => {
  test.each([
    ["Usre", "the type `Usre` cannot be found; did you mean `User`?"],
    ["Partial<Missing>", "`Missing` cannot be found"],
    ["Record<Missing, 1>", "`Missing` cannot be found"],
    ["keyof Missing & string", "`Missing` cannot be found"],
    ["Exclude<Missing, 1>", "`Missing` cannot be found"],
    ["User[Missing]", "`Missing` cannot be found"],
    ["string[][Missing]", "`Missing` cannot be found"],
    ["`a${Missing}`", "`Missing` cannot be found"],
    ["[1, ...Missing]", "`Missing` cannot be found"],
    ["Missing extends 1 ? 2 : 3", "`Missing` cannot be found"],
    ["{ [K in Missing]: 1 }", "`Missing` cannot be found"],
    ["Nullable<Missing>", "`Missing` cannot be found"],
    ["User['nmae']", "`User` has no field `nmae`"],
    ["Pick<User, 'nmae'>", "`User` has no field `nmae`"],
    ["[1][1]", "has no field `1`"],
    ["Outer.Absent", "`Outer` has no `Absent`"],
    ["Color.Pink", "`Color.Pink` cannot be worked out"],
    ["Partial<Date>", "needs an object type"],
    ["Account & { extra: 1 }", "cannot be combined into one shape"],
    ["(typeof MADE)[number]", "cannot be worked out without an annotation"],
    ["typeof SETTINGS", "cannot be worked out without an annotation"],
    ["ReturnType<typeof untyped>", "needs a function whose return type is written out"],
    ["Both extends Box<infer T> ? T : 0", "`infer T` cannot be worked out"],
    ["Is<string[], { length: 1 }>", "cannot be told"],
    ["Is<string, { [tag]: 1 }>", "cannot be told"],
    ["typeof LIST", "cannot be worked out"],
    ["{ [LOST]: 1 }", "`./lost` cannot be found"],
  ])("%s", (written, reason) => {
    const declarations = `${DECLARATIONS}
      import { LOST } from "./lost";
      function untyped() { const one = 1; return one; }
      declare function listOf<T>(item: T): T[];
      const LIST = listOf(1), MADE = [untyped()] as const, SETTINGS = { size: untyped() };`;
    const answer = read(written, declarations);
    expect(answer).toContain("unreadable: ");
    expect(answer).toContain(reason);
  });
});

describe("types that never end", () => {
  const chain = (link: (index: number) => string) =>
    Array.from({ length: 1000 }, (_, index) => link(index)).join("\n");
  const ENDLESS = [
    ["A", "type A = A;"],
    ["A", "type A = B; type B = A;"],
    ["A", "type A = B | 1; type B = A | 2;"],
    ["A", "type A = Partial<A>;"],
    ["A", "interface A extends B {} interface B extends A {}"],
    ["A", "interface A { a: A['a'] }"],
    ["A", "interface A { [key: string]: A[string] }"],
    ["typeof a", "const a = b, b = a;"],
    ["A<1>", "type A<T> = A<T[]>;"],
    ["A<1>", "type A<T> = T extends 0 ? 0 : A<[T, T]>;"],
    ["A<'x'>", "type A<T> = T extends '' ? 0 : A<`${T}${T}`>;"],
    ["A<[1]>", "type A<T> = T extends [] ? 0 : A<[...T, ...T]>;"],
    ["A0", chain((index) => `type A${index} = A${index + 1};`)],
    ["A0", chain((index) => `interface A${index} extends A${index + 1} {}`)],
  ];
  test.each(ENDLESS.map((each, index) => [index, ...each]))(
    "%i: %s is unreadable",
    (_, written, declarations) => {
      expect(read(written, declarations)).toContain("unreadable: ");
    },
  );

  test.each([
    "interface Nest<T> { value: T; next?: Nest<T[]> }",
    "interface Nest<T> { value: T; next?: Nest<T[]>; a?: Nest<Set<T>>; b?: Nest<[T, T]>; c?: Nest<{ t: T }> }",
    "interface Nest<T> { value: T; next?: Other<T[]> } interface Other<T> extends Nest<T> {}",
    "interface Nest<T> { value: T; next?: Nest<T> & More } interface More { next?: More }",
    "type Nest<T, N extends 0[] = []> = { value: T; next?: Nest<T[], [...N, 0]> }",
  ])("the standard derives still work on %s", (declarations) => {
    const source = `import derive from "derive.macro"; ${declarations}
      export const Nests = derive<Nest<number>>(["Clone", "PartialEq"]);`;
    const { Nests } = run(source);
    let nest = { value: [1] } as object;
    for (let depth = 0; depth < 60; depth++) nest = { value: depth === 59 ? 1 : [], next: nest };
    expect(Nests.clone(nest)).toEqual(nest);
    expect(Nests.equals(nest, { value: 1 })).toBe(false);
  });
});

test.each([
  ["?string", "string | null | undefined"],
  ["$ReadOnly<{| +a: 1, b?: mixed |}>", "{ a: 1; b?: unknown }"],
  ["{ ...Point, z: number, ... }", "{ x: number; y: number; z: number }"],
  ["{ ...{ [string]: 1 } }", "{ [key: string]: 1 }"],
  ["$Keys<Point>", '"x" | "y"'],
  ["$Values<{ a: 1, b: 2 }>", "1 | 2"],
  ["$Values<typeof SIZES>", '"s" | "m"'],
  ["Point['x']", "number"],
  ["$ReadOnlyArray<Id>", "string[]"],
  ["interface { a: 1 }", "{ a: 1 }"],
  ["Declared", "{ a: 1; b: 2 }"],
])("in Flow, %s is %s", (written, meaning) => {
  const declarations = `type Point = { x: number, y: number }; opaque type Id = string;
    const SIZES = Object.freeze({ S: "s", M: "m" });
    declare type First = { a: 1 }; declare interface Declared extends First { b: 2 }`;
  expect(read(written, declarations, { filename: "input.js" })).toBe(meaning);
});
