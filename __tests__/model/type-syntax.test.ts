import ts from "typescript";
import { expand, run } from "derive.macro/testing";
import { read } from "./probe.ts";
import { AS_MEANT, DECLARATIONS, READABLE } from "./type-cases.ts";

const NAMES = new Set(
  Array.from(DECLARATIONS.matchAll(/^export (?:declare )?\w+ (\w+)/gm), (match) => match[1]),
);
const IMPORTS = `import { ${[...NAMES].join(", ")} } from "./types";`;

test.each([...READABLE, ...AS_MEANT])("%s is %s", (written, meaning) => {
  expect(read(written, DECLARATIONS)).toBe(meaning);
  expect(read(written, IMPORTS, { files: { "types.ts": DECLARATIONS } })).toBe(meaning);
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
    ["{ [key: number]: 1; [key: `a${string}`]: 2 }", "index signatures with different value types"],
    ["(typeof MADE)[number]", "cannot be worked out without an annotation"],
    ["typeof SETTINGS", "cannot be worked out without an annotation"],
    ["ReturnType<typeof untyped>", "needs a function whose return type is written out"],
    ["Both extends Box<infer T> ? T : 0", "`infer T` cannot be worked out"],
    ["Is<string[], { length: 1 }>", "cannot be told"],
    ["{ [LOST]: 1 }", "`./lost` cannot be found"],
  ])("%s", (written, reason) => {
    const declarations = `${DECLARATIONS}
      import { LOST } from "./lost";
      function untyped() { return 1; }
      const MADE = [untyped()] as const, SETTINGS = { size: untyped() };`;
    const answer = read(written, declarations);
    expect(answer).toContain("unreadable: ");
    expect(answer).toContain(reason);
  });
});

describe("types that never end", () => {
  const chain = (link: (index: number) => string) =>
    Array.from({ length: 3000 }, (_, index) => link(index)).join("\n");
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
    expect(expand(source).length).toBeLessThan(500_000);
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
