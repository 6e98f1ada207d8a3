// Each way to name a type of another file leads to `{ found: true }`.
import { createProject, type Files } from "./disk.ts";

const FOUND = "{ found: true }";
const T = `export interface T ${FOUND}`;
const WRONG = "export interface T { found: false }";
const from = (specifier: string) => `import type { T } from "${specifier}";`;

type Case = [title: string, imports: string, files: Files, type?: string];

const check = (_: string, imports: string, files: Files, type: unknown) =>
  expect(createProject(files).read(typeof type === "string" ? type : "T", imports)).toBe(FOUND);
const each = (cases: Case[]) =>
  test.each(cases.map(([title, imports, files, type = "T"]) => [title, imports, files, type]))(
    "%s",
    check,
  );

describe("imports and exports", () => {
  each([
    ["a renamed import", 'import { type T as U } from "./a";', { "src/a.ts": T }, "U"],
    ["a namespace import", 'import type * as a from "./a";', { "src/a.ts": T }, "a.T"],
    [
      "an import type",
      "",
      { "src/a.ts": "export type T<V> = { found: V }" },
      'import("./a").T<true>',
    ],
    [
      "a default interface",
      'import type T from "./a";',
      { "src/a.ts": `export default interface A ${FOUND}` },
    ],
    [
      "a default alias",
      'import type T from "./a";',
      { "src/a.ts": `type A = ${FOUND}; export default A;` },
    ],
    [
      "a default by its name",
      "",
      { "src/a.ts": `export default interface A ${FOUND}` },
      'import("./a").default',
    ],
    [
      "a default constant",
      'import a from "./a";',
      { "src/a.ts": `const a = ${FOUND} as const; export default a;` },
      "typeof a",
    ],
    [
      "a default literal",
      'import a from "./a";',
      { "src/a.ts": `export default ${FOUND} as const;` },
      "typeof a",
    ],
    [
      "a constant of a namespace import",
      'import * as a from "./a";',
      { "src/a.ts": `export const c = { in: ${FOUND} } as const;` },
      "typeof a.c.in",
    ],
    [
      "a member of an imported enum",
      'import * as a from "./a";',
      { "src/a.ts": 'export enum E { A = "found" }' },
      "Record<a.E.A, true>",
    ],
    [
      "barrels that rename",
      from("./lib"),
      {
        "src/lib/index.ts": 'export * from "./other"; export type * from "./inner";',
        "src/lib/other.ts":
          'export * from "./index"; export * from "not-installed"; export const x = 1;',
        "src/lib/inner.ts": 'export type { default as T } from "./a";',
        "src/lib/a.ts": 'import { T as U } from "./b"; export { U as default };',
        "src/lib/b.ts": T,
      },
    ],
    [
      "an own export before a starred one",
      from("./a"),
      { "src/a.ts": `export * from "./b"; ${T}`, "src/b.ts": WRONG },
    ],
    [
      "export * as",
      'import { b } from "./a";',
      { "src/a.ts": 'export * as b from "./b";', "src/b.ts": T },
      "b.T",
    ],
    [
      "a private name that the importer also has",
      `${from("./a")} type Inner = false;`,
      { "src/a.ts": "type Inner = true; export type T = { found: Inner };" },
    ],
    [
      "a type and a value of one name",
      from("./a"),
      { "src/a.ts": `export const T = { found: 1 }; ${T}` },
    ],
    [
      "an alias of a namespace's member",
      'import * as a from "./a"; import T = a.N.T;',
      { "src/a.ts": `export namespace N { ${T} }` },
    ],
    ["export import", from("./a"), { "src/a.ts": `namespace N { ${T} } export import T = N.T;` }],
    [
      "a namespace on a class",
      'import { C } from "./a";',
      { "src/a.ts": `export class C {} export namespace C { ${T} }` },
      "C.T",
    ],
    [
      "a namespace with an export list",
      'import { z } from "./a";',
      {
        "src/a.d.ts": `type a_T = ${FOUND}; declare namespace z { export { a_T as T }; } export { z };`,
      },
      "z.T",
    ],
    [
      "a file with JSX, casts and decorators",
      from("./a"),
      {
        "src/a.tsx": 'export * from "./b"; export const view = <T,>(x: T) => <p>{x}</p>;',
        "src/b.ts": `${T} const n = <number>1; @d export class A { constructor(@d a: 1) {} } export @d class B {} import j from "./j.json" assert { type: "json" };`,
      },
    ],
  ]);
});

describe("specifiers", () => {
  const paths = { compilerOptions: { paths: { "@/*": ["./missing/*", "./src/*"] } } };
  each([
    [".js for .ts", from("./a.js"), { "src/a.ts": T, "src/a.js": "" }],
    [".js for .tsx", from("./a.js"), { "src/a.tsx": T }],
    [".js for .d.ts", from("./a.js"), { "src/a.d.ts": T, "src/a.js": "" }],
    [".mjs for .mts", from("./a.mjs"), { "src/a.mts": T }],
    [".cjs for .d.cts", from("./a.cjs"), { "src/a.d.cts": T }],
    [".ts itself", from("./a.ts"), { "src/a.ts": T }],
    ["a name with dots", from("./user.model"), { "src/user.model.ts": T }],
    ["a file before a folder", from("./a"), { "src/a.ts": T, "src/a/index.ts": WRONG }],
    ["the folder itself", from("."), { "src/index.ts": T }],
    ["paths", from("@/a.js"), { "tsconfig.json": paths, "src/a.ts": T }],
    [
      "paths before a package",
      from("lib"),
      {
        "tsconfig.json": { compilerOptions: { paths: { lib: ["./src/a.ts"] } } },
        "src/a.ts": T,
        "node_modules/lib/index.d.ts": WRONG,
      },
    ],
    [
      "baseUrl",
      from("models/a"),
      { "tsconfig.json": { compilerOptions: { baseUrl: "src" } }, "src/models/a.ts": T },
    ],
    [
      "a config that extends, with comments",
      from("@/a"),
      {
        "tsconfig.json": '{ // base\n "extends": ["./config/base"], }',
        "config/base.json": { compilerOptions: { paths: { "@/*": ["../src/*"] } } },
        "src/a.ts": T,
      },
    ],
    [
      "a config that extends a package's",
      from("@/a"),
      {
        "tsconfig.json": { extends: "shared/tsconfig.json" },
        "node_modules/shared/package.json": { name: "shared" },
        "node_modules/shared/tsconfig.json": {
          compilerOptions: { paths: { "@/*": ["${configDir}/src/*"] } },
        },
        "src/a.ts": T,
      },
    ],
    [
      "a config whose base is not installed",
      from("@/a"),
      { "tsconfig.json": { extends: "absent/tsconfig.json", ...paths }, "src/a.ts": T },
    ],
    [
      "a config that refers to another",
      from("@/a"),
      {
        "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
        "tsconfig.app.json": paths,
        "src/a.ts": T,
      },
    ],
    ["jsconfig.json", from("@/a"), { "jsconfig.json": paths, "src/a.ts": T }],
    [
      "a subpath import",
      from("#models/a"),
      { "package.json": { imports: { "#models/*": "./src/*.js" } }, "src/a.ts": T },
    ],
    [
      "the package's own name",
      from("app/a"),
      { "package.json": { name: "app", exports: { "./a": "./src/a.ts" } }, "src/a.ts": T },
    ],
  ]);
});

describe("packages", () => {
  const lib = (manifest: object, files: Files, name = "lib") => ({
    [`node_modules/${name}/package.json`]: { name, ...manifest },
    ...Object.fromEntries(
      Object.entries(files).map(([file, text]) => [`node_modules/${name}/${file}`, text]),
    ),
  });
  const assigned = `declare function lib(): void; declare namespace lib { interface T ${FOUND} } export = lib;`;
  each([
    [
      "types",
      from("lib"),
      lib({ main: "a.js", types: "types/b" }, { "a.js": "", "types/b.d.ts": T }),
    ],
    [
      "declarations beside main",
      from("lib"),
      lib({ main: "dist/a.js" }, { "dist/a.js": "", "dist/a.d.ts": T }),
    ],
    [
      "a types condition",
      from("lib/sub"),
      lib(
        { exports: { "./sub": { import: { types: "./t.d.mts", default: "./a.mjs" } } } },
        { "t.d.mts": T, "a.mjs": "" },
      ),
    ],
    [
      "a types condition that comes last",
      from("lib"),
      lib({ exports: { import: "./a.mjs", types: "./t.d.ts" } }, { "t.d.ts": T, "a.mjs": "" }),
    ],
    [
      "declarations beside an export",
      from("lib/a"),
      lib({ exports: { "./*": "./dist/*.mjs" } }, { "dist/a.mjs": "", "dist/a.d.mts": T }),
    ],
    [
      "types that exports leaves out",
      from("lib"),
      lib({ exports: "./a.js", types: "t.d.ts" }, { "a.js": "", "t.d.ts": T }),
    ],
    [
      "typesVersions",
      from("lib/a"),
      lib(
        { typesVersions: { "<4": { "*": ["old/*"] }, "*": { "*": ["types/*"] } } },
        { "types/a.d.ts": T, "old/a.d.ts": WRONG },
      ),
    ],
    [
      "customConditions",
      from("lib"),
      {
        "tsconfig.json": { compilerOptions: { customConditions: ["source"] } },
        ...lib(
          { exports: { source: "./a.ts", types: "./b.d.ts" } },
          { "a.ts": T, "b.d.ts": WRONG },
        ),
      },
    ],
    [
      "@types",
      from("lib"),
      { ...lib({}, { "index.js": "" }), ...lib({}, { "index.d.ts": T }, "@types/lib") },
    ],
    [
      "@types of a scoped package's subpath",
      from("@org/lib/a"),
      lib({}, { "a.d.ts": T }, "@types/org__lib"),
    ],
    [
      "a package's own types before @types",
      from("lib"),
      { ...lib({}, { "index.d.ts": T }), ...lib({}, { "index.d.ts": WRONG }, "@types/lib") },
    ],
    [
      "a nested version",
      from("lib"),
      {
        ...lib({}, { "index.d.ts": 'export * from "dep";', "node_modules/dep/index.d.ts": T }),
        ...lib({}, { "index.d.ts": WRONG }, "dep"),
      },
    ],
    [
      "a declaration with no export keyword",
      from("lib"),
      lib({}, { "index.d.ts": `interface T ${FOUND} export const a: 1;` }),
    ],
    ["export =, by name", from("lib"), lib({}, { "index.d.ts": assigned })],
    [
      "export =, as the default",
      'import lib from "lib";',
      lib({}, { "index.d.ts": assigned }),
      "lib.T",
    ],
    [
      "export =, required",
      'import type lib = require("lib");',
      lib({}, { "index.d.ts": assigned }),
      "lib.T",
    ],
    [
      "export = of a dotted name",
      from("lib"),
      lib({}, { "index.d.ts": `declare namespace a.b { interface T ${FOUND} } export = a.b;` }),
    ],
    [
      "export = of an import",
      from("lib"),
      lib({}, { "index.d.ts": 'import a = require("./a"); export = a;', "a.d.ts": assigned }),
    ],
    [
      "declare module in a package",
      from("lib"),
      lib(
        {},
        {
          "index.d.ts": '/// <reference path="more.d.ts" />',
          "more.d.ts": `declare module "lib" { export * from "lib/inner"; } declare module "lib/inner" { ${T} }`,
        },
        "@types/lib",
      ),
    ],
    [
      "a global of an @types package",
      "",
      lib({}, { "index.d.ts": `export as namespace GeoLib; ${T}` }, "@types/geolib"),
      "GeoLib.T",
    ],
    [
      "an addition to a package's interface",
      `${from("lib")} declare module "lib" { interface T { found: Yes } }`,
      lib(
        {},
        {
          "index.d.ts": 'export * from "./a";',
          "a.d.ts": "export interface T {} export type Yes = true;",
        },
      ),
    ],
    [
      "such an addition in a .d.ts file",
      from("lib"),
      {
        "tsconfig.json": {},
        "types/lib.d.ts": `import "lib"; declare module "lib" { interface T ${FOUND} }`,
        ...lib({}, { "index.d.ts": "export interface T {}" }),
      },
    ],
  ]);
});

describe("the project's .d.ts files", () => {
  each([
    [
      "declare module",
      from("untyped"),
      {
        "tsconfig.json": {},
        "types/a.d.ts": `declare module "untyped" { ${T} }`,
        "node_modules/untyped/index.js": "",
      },
    ],
    [
      "a script",
      "",
      {
        "tsconfig.json": { include: ["src/**/*", "types"] },
        "types/a.d.ts": "interface T { found: Yes }",
        "src/b.d.ts": "type Yes = true;",
        "dist/a.d.ts": "interface T { wrong: 1 }",
      },
    ],
    [
      "declare global",
      "",
      {
        "tsconfig.json": {},
        "a.d.ts": `export {}; declare global { namespace Api { ${T} } }`,
        "b.d.ts": "interface Other {}",
      },
      "Api.T",
    ],
    [
      "a global that merges",
      "",
      { "tsconfig.json": {}, "a.d.ts": "interface T {}", "b.d.ts": `interface T ${FOUND}` },
    ],
    ["declare global in the file itself", `export {}; declare global { interface T ${FOUND} }`, {}],
    ["a reference", '/// <reference path="./a.d.ts" />', { "src/a.d.ts": `interface T ${FOUND}` }],
  ]);

  test("an addition to a type of the platform is not taken for the whole type", () => {
    const project = createProject({
      "tsconfig.json": {},
      "a.d.ts": "interface Window { mine: 1 }",
    });
    expect(project.read("Window")).toContain("unreadable: `Window` is not imported");
  });
});

describe("the config that a file belongs to", () => {
  const aliasing = (folder: string, include: string[]) => ({
    compilerOptions: { paths: { "~/*": [`./${folder}/*`] } },
    include,
  });
  const solution = {
    "tsconfig.json": { files: [], references: [{ path: "./api.json" }, { path: "./web.json" }] },
    "api.json": aliasing("api", ["api"]),
    "web.json": aliasing("src", ["src"]),
  };
  const dual = {
    "node_modules/lib/package.json": { exports: { import: "./a.mjs", require: "./a.cjs" } },
    "node_modules/lib/a.d.mts": WRONG,
    "node_modules/lib/a.d.cts": T,
    "tsconfig.json": { compilerOptions: { module: "preserve" } },
  };
  each([
    ["gives its aliases", from("~/a"), { ...solution, "src/a.ts": T, "api/a.ts": WRONG }],
    [
      "gives its globals",
      "",
      { ...solution, "src/a.d.ts": `interface T ${FOUND}`, "api/a.d.ts": "interface T { b: 1 }" },
    ],
    [
      "may be above a nearer one",
      from("~/a"),
      {
        "tsconfig.json": aliasing("src", ["src"]),
        "src/tsconfig.json": aliasing("api", ["api"]),
        "src/a.ts": T,
        "src/api/a.ts": WRONG,
      },
    ],
    [
      "does not hold in a project that it refers to, which is read from its sources",
      from("core"),
      {
        "tsconfig.json": { ...aliasing("src", ["src"]), references: [{ path: "./core" }] },
        "src/a.ts": WRONG,
        "node_modules/core": "-> core",
        "core/package.json": { name: "core", types: "out/index.d.ts" },
        "core/tsconfig.json": { compilerOptions: { outDir: "out", paths: { "~/*": ["./*"] } } },
        "core/out/index.d.ts": WRONG,
        "core/index.ts": 'export * from "~/a";',
        "core/a.ts": T,
      },
    ],
    [
      "gives way to resolution-mode on an import",
      'import type { T } from "lib" with { "resolution-mode": "require" };',
      dual,
    ],
    [
      "and on an import type",
      "",
      dual,
      'import("lib", { with: { "resolution-mode": "require" } }).T',
    ],
    ["and to import = require", 'import type lib = require("lib");', dual, "lib.T"],
  ]);
});

describe("declarations that need no import", () => {
  const withConfig = (files: Files, compilerOptions = {}) => ({
    "tsconfig.json": { compilerOptions },
    ...files,
  });
  each([
    [
      "declare global in a .ts file",
      "",
      withConfig({
        "a.d.ts": "interface T {}",
        "b.ts": `export {}; declare global { interface T ${FOUND} }`,
      }),
    ],
    ["a .ts script", "", withConfig({ "a.ts": `type T = ${FOUND};` })],
    [
      "an interface in a global namespace that merges",
      "",
      withConfig({
        "a.d.ts": "declare namespace Api { interface T {} }",
        "b.ts": `export {}; declare global { namespace Api { interface T ${FOUND} } }`,
      }),
      "Api.T",
    ],
    [
      "an addition to a file of the project",
      from("./a"),
      withConfig({
        "src/a.ts": "export interface T {}",
        "more.ts": `export {}; declare module "./src/a" { interface T ${FOUND} }`,
      }),
    ],
    [
      "an addition to a namespace of a module",
      'import { N } from "./a";',
      withConfig({
        "src/a.ts": "export namespace N { export interface T {} }",
        "more.ts": `export {}; declare module "./src/a" { namespace N { interface T ${FOUND} } }`,
      }),
      "N.T",
    ],
    [
      "a type that only an addition has",
      from("./a"),
      withConfig({
        "src/a.ts": "export {};",
        "more.ts": `export {}; declare module "./src/a" { type T = ${FOUND} }`,
      }),
    ],
    [
      "declare module before a package",
      from("lib"),
      withConfig({
        "a.d.ts": `declare module "lib" { ${T} }`,
        "node_modules/lib/index.d.ts": WRONG,
      }),
    ],
    [
      "the longest wildcard",
      from("./gen/a.proto"),
      withConfig({
        "a.d.ts": `declare module "*.proto" { ${WRONG} } declare module "./gen/*" { ${T} }`,
      }),
    ],
    [
      "any package of @types",
      "",
      withConfig({ "node_modules/@types/a/index.d.ts": `interface T ${FOUND}` }),
    ],
    [
      "only those that types names",
      "",
      withConfig(
        {
          "node_modules/@types/a/index.d.ts": "interface T { wrong: 1 }",
          "node_modules/b/package.json": { exports: { "./env": { types: "./e.d.ts" } } },
          "node_modules/b/e.d.ts": `interface T ${FOUND}`,
        },
        { types: ["b/env"] },
      ),
    ],
    [
      "typeRoots",
      "",
      withConfig(
        {
          "node_modules/@types/a/index.d.ts": "interface T { wrong: 1 }",
          "node_modules/@mine/a/index.d.ts": `interface T ${FOUND}`,
        },
        { typeRoots: ["node_modules/@mine"] },
      ),
    ],
  ]);
});

test.each([
  ['import type { T } from "./a";', { "a.js": `export type T = ${FOUND};` }],
  [
    'import { type T } from "./a";',
    {
      "a.js": 'export type { U as T } from "./b";',
      "b.js": `type U = ${FOUND}; export type { U };`,
    },
  ],
  ['import typeof T from "./a";', { "a.js": `const a: ${FOUND} = make(); export default a;` }],
  ['import type { T } from "./a.js";', { "a.js": "", "a.js.flow": `export interface T ${FOUND}` }],
  [
    'import type { T } from "lib";',
    {
      "node_modules/lib/index.js": "",
      "node_modules/lib/index.js.flow": 'declare export * from "./a";',
      "node_modules/lib/a.js.flow": `export type T = ${FOUND};`,
    },
  ],
])("Flow: %s %j", (imports, files) => {
  expect(createProject(files).read("T", imports, "main.js")).toBe(FOUND);
});

test.each([
  [{}, "`./a` cannot be found"],
  [{ "src/a.ts": 'export { T } from "./b";' }, "`./b` cannot be found from `src/a.ts`"],
  [{ "src/a.ts": "interface T {}; export {};" }, "`./a` does not export `T`"],
  [{ "src/a.d.ts": "interface T {} export {};" }, "`./a` does not export `T`"],
  [{ "src/a.ts": "export const T = 1;" }, "`./a` does not export a type `T`"],
  [
    { "src/a.ts": 'export { T } from "./b";', "src/b.ts": 'export { T } from "./a";' },
    "`./a` does not export `T`",
  ],
  [
    { "src/a.ts": "export interface T {" },
    "`src/a.ts` has a syntax error: Unexpected token (1:20)",
  ],
])("a broken import says what is wrong: %j", (files, reason) => {
  expect(createProject(files).read("T", from("./a"))).toBe(`unreadable: ${reason}`);
});

describe("files as editors save them", () => {
  const utf16 = (text: string) => Buffer.from(text, "utf16le");
  test.each([
    ["a byte-order mark", (text) => `\uFEFF${text}`],
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["UTF-16 LE", (text) => utf16(`\uFEFF${text}`)],
    ["UTF-16 BE", (text) => utf16(`\uFEFF${text}`).swap16()],
    ["UTF-16 with no mark", utf16],
  ])("%s", (_, save) => {
    const project = createProject({
      "package.json": save('{ "name": "app" }\n'),
      "tsconfig.json": save('{ // é\n"compilerOptions": { "paths": { "~": ["./é.ts"] } } }\n'),
      "é.ts": save('// é\nimport type { U } from "lib";\nexport type T = [U, `é\n`];\n'),
      "node_modules/lib/package.json": save('{\n"types": "u.d.ts" }'),
      "node_modules/lib/u.d.ts": save('export type U = "ü";\n'),
    });
    expect(project.read("T", from("~"))).toBe('["ü", "é\\n"]');
  });

  test("a legacy code page spoils only the literals that use it", () => {
    const text = '// é\nexport type T = { plain: "a"; accented: "é" }; export enum E { A = "é" }';
    const project = createProject({ "src/a.ts": Buffer.from(text, "latin1") });
    expect(project.read("T['plain']", from("./a"))).toBe('"a"');
    expect(project.read("T['accented']", from("./a"))).toContain("save the file as UTF-8");
    expect(project.read("import('./a').E")).toContain("save the file as UTF-8");
  });
});
