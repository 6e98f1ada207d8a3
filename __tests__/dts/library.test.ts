// What `types --emit` adds to built declarations, and what a user's compiler makes of it.
import fs from "node:fs";
import path from "node:path";
import { emitTypes } from "../../src/dts/index.ts";
import { createProject, type Files } from "../model/disk.ts";

const SECRET = `/** @derive Debug */
  export class Key { /** @debug(redact) */ text = ""; }`;

async function build(files: Files, options = {}) {
  const library = {
    "package.json": { name: "lib", types: "dist/index.d.ts" },
    "tsconfig.json": { include: ["src"] },
    ...files,
  };
  const project = createProject({
    ...Object.fromEntries(Object.entries(library).map(([name, text]) => [`lib/${name}`, text])),
    "node_modules/lib": "-> lib",
  });
  const { diagnostics } = await emitTypes(path.join(project.root, "lib"), {
    config: false,
    ...options,
  });
  expect(diagnostics).toEqual([]);
  const read = (name: string) => fs.readFileSync(path.join(project.root, "lib", name), "utf8");
  const compile = (main: string) => {
    project.write({ "main.ts": main });
    return project.compile("main.ts");
  };
  const use = (names: string, type: string, derives: string) =>
    compile(
      `import type { ${names} } from "lib"; /** @derive ${derives} */ class A { a!: ${type} }`,
    );
  return { read, compile, use };
}

test("a user's output depends on the manifest, and on none of the library's sources", async () => {
  const { use } = await build({
    "src/index.ts": SECRET,
    "dist/index.d.ts": "declare class Key { text: string }\nexport { Key };",
  });
  const { code, dependencies } = use("Key", "Partial<Key>", "Debug");
  expect(code).toContain("redacted");
  expect(dependencies).toContain("lib/dist/derive-manifest.json");
  expect(dependencies.join()).not.toContain("lib/src");
});

test.each([
  [["wire"], true],
  [[], false],
])("the derives are those that the library was built with: %j", async (features, isDerived) => {
  const { use } = await build(
    {
      "src/index.ts": "/** @derive Debug, cfg(wire, Deserialize) */ export class Key { a = 1 }",
      "dist/index.d.ts": "export declare class Key { a: number }",
    },
    { features },
  );
  const compile = () => use("Key", "Key", "Deserialize").code;
  if (isDerived) expect(compile()).toContain('from "lib"');
  else expect(compile).toThrow("Deserialize");
});

test("a class in a chunk gets its members there, under the chunk's name for it", async () => {
  const { read, use } = await build({
    "src/index.ts": 'export { Key as Token } from "./key";',
    "src/key.ts": SECRET.replace("Debug", "Debug, Deserialize"),
    "dist/index.d.ts": 'export { K as Token } from "./chunk-1.js";',
    "dist/chunk-1.d.ts": "declare class Key$1 { text: string }\nexport { Key$1 as K };",
  });
  expect(read("dist/chunk-1.d.ts")).toContain("function fromJSON(json: unknown): Key$1;");
  expect(use("Token", "Token", "Deserialize").code).toContain('{ Token as _Token } from "lib"');
});

test("a workspace that is bundled in is shipped too", async () => {
  const { use } = await build({
    "src/index.ts": 'export * from "inner";',
    "inner/package.json": { name: "inner", types: "index.ts" },
    "inner/index.ts": SECRET,
    "node_modules/inner": "-> lib/inner",
    "dist/index.d.ts": "export declare class Key { text: string }",
  });
  expect(use("Key", "Pick<Key, 'text'>", "Debug").code).toContain("redacted");
});

test("a declaration that two sources fit is refused", async () => {
  const built = build({
    "src/index.ts": "export const version = 1;",
    "src/a.ts": SECRET,
    "src/b.ts": SECRET.replace("@debug(redact)", ""),
    "dist/index.d.ts": "declare class Key { text: string }\nexport {};",
  });
  await expect(built).rejects.toThrow(/`Key` in .* may be that of .*a\.ts or that of .*b\.ts/);
});

test("a build with no declarations is refused", async () => {
  await expect(build({ "src/index.ts": SECRET })).rejects.toThrow("lead to the built declarations");
});

test("the checker reads a shipped source too", async () => {
  const { use } = await build({
    "src/index.ts": `import { base } from "./base"; const all = { ...base, late: 1 };
      /** Documented. */ export type Options = typeof all;`,
    "src/base.ts": "export const base = { early: true };",
    "dist/index.d.ts":
      "declare const all: { late: number; early: boolean }; export type Options = typeof all; export {};",
  });
  const { code } = use("Options", "Options", "Deserialize");
  expect(code).toContain('typeof early !== "boolean"');
  expect(code).toContain("!Number.isFinite(late)");
});

describe("what a declaration spells out keeps its attributes", () => {
  const SOURCE = `type Class = new (...args: any[]) => object;
    export function Keyed<B extends Class>(base: B) {
      return class extends base { /** @debug(redact) */ key = ""; };
    }
    export function Wrapped<B extends Class>(base: B): B & (new () => { key: string }) {
      return Keyed(base);
    }
    export const Made = Keyed(class {});
    export function make(): { /** @debug(redact) */ key: string } { return { key: "" }; }
    export function unrelated(): number { return 12345; }`;
  const DECLARATIONS = `type Class = new (...args: any[]) => object;
    export declare function Keyed<B extends Class>(base: B): { new (...args: any[]): { key: string } } & B;
    export declare function Wrapped<B extends Class>(base: B): B & (new () => { key: string });
    export declare const Made: { new (...args: any[]): { key: string } };
    export declare function make(): { key: string };
    export declare function unrelated(): number;
    export {};`;
  const library = () => build({ "src/index.ts": SOURCE, "dist/index.d.ts": DECLARATIONS });

  test.each([
    "extends Keyed(Base) {}",
    "extends Wrapped(Base) {}",
    "extends Made {}",
    "{ made!: ReturnType<typeof make> }",
  ])("in class A %s", async (rest) => {
    const { code } = (await library()).compile(`import { Keyed, Made, make, Wrapped } from "lib";
      class Base {}
      /** @derive Debug */ class A ${rest}`);
    expect(code).toContain("key: <redacted>");
  });

  test("and other bodies stay out of the manifest", async () => {
    expect((await library()).read("dist/derive-manifest.json")).not.toContain("12345");
  });
});
