// The types that the reader hands to TypeScript's checker.
import path from "node:path";
import { diagnose, run } from "derive.macro/testing";
import { createProject } from "./disk.ts";

const HEAD = `import derive from "derive.macro";
  type All<U> = (U extends unknown ? (each: U) => void : never) extends (all: infer I) => void ? I : never;
  const same = <T>(value: T) => value;`;
const SERDE = '["Serialize", "Deserialize", "JsonSchema", "Debug"]';

const companion = (type: string, declarations = "", files = {}) =>
  run(`${HEAD} ${declarations}\nexport const It = derive<${type}>(${SERDE});`, { files }).It;
const errorsOf = (type: string, declarations = "", options = {}) =>
  diagnose(
    `${HEAD} ${declarations}\nexport const It = derive<{ it: ${type} }>(["Deserialize"]);`,
    options,
  )
    .map(({ message }) => message)
    .join("\n");

test.each([
  ["All<{ a: 1 } | { b?: 2 }>", "", { a: 1, b: 2 }, { b: 2 }],
  [
    "ReturnType<typeof make>",
    "const make = (id: number) => ({ id, on: [true] });",
    { id: 1, on: [false] },
    { id: "1", on: [] },
  ],
  [
    "{ it: keyof typeof BOTH }",
    "const A = { a: 1 }, BOTH = { ...A, b: 2 };",
    { it: "a" },
    { it: "c" },
  ],
  ["{ it: Some<1> }", "interface Some<T> extends Array<T> { 0: T }", { it: [1, 1] }, { it: [] }],
  [
    "{ it: Intl.NumberFormatOptions }",
    "",
    { it: { useGrouping: true } },
    { it: { style: "loud" } },
  ],
  ["{ it: UUID }", 'import type { UUID } from "node:crypto";', { it: "a-b-c-d-e" }, { it: "a" }],
  [
    "Wide",
    "interface Wide extends All<{ a: 1 } | { b: 2 }> { c: 3 }",
    { a: 1, b: 2, c: 3 },
    { c: 3 },
  ],
  [
    "Box<1>",
    "interface Box<T> { deep: { it: All<{ a: T } | { b: T }>[] } }",
    { deep: { it: [{ a: 1, b: 1 }] } },
    { deep: { it: [{ a: 1 }] } },
  ],
  [
    "typeof value",
    "const value = same({ at: new Map([[1, [2n] as const]]) });",
    { at: { 1: ["2"] } },
    { at: { 1: [] } },
  ],
])("%s", (type, declarations, good, bad) => {
  const It = companion(type, declarations);
  expect(It.toJSON(It.fromJSON(good))).toEqual(good);
  expect(It.tryFromJSON(bad).ok).toBe(false);
});

test("a companion with no name of its own", () => {
  const source = `${HEAD} type Both = All<{ a: 1 } | { b: 2 }>; export default derive<Both>(["Deserialize"]);`;
  expect(diagnose(source)).toEqual([]);
});

test("a JSDoc typedef", () => {
  const files = { "shapes.js": "/** @typedef {{ x: number, tag?: string }} Point */ export {};" };
  const It = companion("{ it: Point }", 'import type { Point } from "./shapes.js";', files);
  expect([{ x: 1 }, { x: "1" }].map((it) => It.tryFromJSON({ it }).ok)).toEqual([true, false]);
});

test("attributes, docs, classes, enums and recursion survive", () => {
  const files = {
    "parts.ts": `
      /** @derive Serialize, Deserialize, JsonSchema, Debug */ export class Owner { name = ""; }
      /** @serde(byName) */ export enum Level { Low, High }
      export interface Login {
        /** Who signs in. @serde(rename = "user_name") */
        user: string;
        /** @debug(redact) @serde(skipSerializing) */
        password: string;
      }`,
  };
  const It = companion(
    "Tree",
    `import { Level, type Login, Owner } from "./parts";
     const made = same({ /** @debug(redact) */ pin: "", owner: new Owner(), level: Level.Low as Level | null });
     type Tree = All<Login | typeof made | { children: Tree[] }>;`,
    files,
  );
  const leaf = { user_name: "a", pin: "SECRET", owner: { name: "o" }, level: "High", children: [] };
  const withPassword = { ...leaf, password: "SECRET" };
  const tree = It.fromJSON({ ...withPassword, children: [withPassword] });
  expect(tree.children[0].owner.constructor.name).toBe("Owner");
  expect(tree.children[0].level).toBe(1);
  expect(It.toJSON(tree)).toEqual({ ...leaf, children: [leaf] });
  expect(It.toDebugString(tree)).not.toContain("SECRET");
  expect(JSON.stringify(It.jsonSchema())).toContain("Who signs in.");
});

test("a derive that could go by the value asks too, where a secret may be at stake", () => {
  const { It } = run(`${HEAD}
    interface Login { /** @debug(redact) */ password: string }
    export const It = derive<{ it: All<Login | { id: 1 }> }>(["Debug"]);`);
  expect(It.toDebugString({ it: { id: 1, password: "SECRET" } })).not.toContain("SECRET");
});

test("macros are expanded once, though the file is read twice", () => {
  const error = jest.spyOn(console, "error").mockImplementation(() => {});
  run(`${HEAD} import { dbg } from "derive.macro";
    export const It = derive<All<{ a: 1 } | { b: 2 }>>(["Deserialize"]); dbg(dbg(1));`);
  expect(error).toHaveBeenCalledTimes(2);
  error.mockRestore();
});

test.each([
  ["Partial<Lost>", "", "`Lost` cannot be found"],
  ["keyof Alias", "type Alias = Lost;", "`Lost` cannot be found"],
  ["typeof made", 'import { z } from "absent"; const made = same(z.object());', "cannot be"],
  ["All<{ a: Lost } | { b: 1 }>", "", "`Lost` cannot be found"],
  ["Pick<{ a: 1 }, 'b'>", "", "has no field `b`"],
  ["HTMLElement", "", "no plain data"],
  ["Nest<1>", "interface Nest<T> { a: Nest<[T]>; b: Nest<Set<T>> }", "ever larger"],
])("the checker's `any` for %s is not taken for an answer", (type, declarations, reason) => {
  expect(errorsOf(type, declarations)).toContain(reason);
});

test("nor is its `{}` for a type parameter", () => {
  const source = `${HEAD} export function make<T>() {
    type Patch = Partial<All<T>>;
    return derive<{ it: Patch }>(["Deserialize"]);
  }
  /** @derive Deserialize */ class Box<T> { it!: Partial<T> }`;
  expect(diagnose(source).length).toBeGreaterThan(0);
});

test("the files that it read are dependencies, and it is not asked without need", () => {
  const main = (derives: string) =>
    `import { made } from "./a"; /** @derive ${derives} */ class A { it!: typeof made }`;
  const project = createProject({
    "tsconfig.json": { compilerOptions: { types: [], lib: ["es5"] } },
    "a.ts": 'import { same } from "./b"; export const made = same({ a: 1 });',
    "b.ts": 'import type { Same } from "./c"; export declare function same<T>(value: T): Same<T>;',
    "c.ts": "export type Same<T> = T;",
    "clone.ts": main("Clone"),
    "read.ts": main("Deserialize"),
  });
  const compiler = path.relative(project.root, require.resolve("typescript/package.json"));
  expect(project.compile("read.ts").dependencies).toEqual(
    expect.arrayContaining(["c.ts", compiler]),
  );
  expect(project.compile("clone.ts").dependencies).not.toContain(compiler);
  project.write({ "c.ts": "export type Same<T> = T & { added: 1 };" });
  expect(project.compile("read.ts").code).toContain("added");
});

test("with TypeScript 7 alone, the error says what to install", () => {
  const project = createProject({
    "node_modules/typescript/package.json": { version: "7.0.1" },
    "main.ts": "const a = { ...{ b: 1 } }; /** @derive Deserialize */ class A { it!: typeof a }",
  });
  expect(() => project.compile("main.ts")).toThrow("npm install -D @typescript/typescript6");
});
