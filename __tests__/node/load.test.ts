import { transformSync } from "@babel/core";
import plugin from "derive.macro/babel";
import { diagnose, expand, run } from "derive.macro/testing";
import { scratch } from "../toolkit/scratch.ts";

const ESM = 'import { attr, defineAttribute, defineDerive, quote } from "derive.macro/toolkit";';
const CJS = 'const { defineDerive, quote } = require("derive.macro/toolkit");';
const define = (value = "1", name = "Mine") =>
  `defineDerive({ name: "${name}", expand: () => quote.members\`static value = \${${value}};\` })`;
const USE = "\n/** @derive Mine */ export class A {}";

const valueIn = (files, imports) =>
  run(imports + USE, { filename: scratch(files).at("a.ts") }).A.value;

test.each([
  ["m.ts", `${ESM} export default ${define("1 as number")}`, 'import Mine from "./m";'],
  [
    "m.derive.ts",
    `${ESM} export const Mine = ${define()}`,
    'import { Mine } from "./m.derive.js";',
  ],
  ["m.mts", `${ESM} export const M = ${define()}`, 'import { M as Mine } from "./m.mjs";'],
  ["m.js", `${ESM} export default ${define()}`, 'import Mine from "./m.js";'],
  [
    "m.mjs",
    `${ESM} import { createRequire } from "node:module"; const require = createRequire(import.meta.url); export default ${define('require("node:path").sep.length')}`,
    'import Mine from "./m.mjs";',
  ],
  ["m.cjs", `${CJS} module.exports = ${define()}`, 'import Mine from "./m.cjs";'],
  ["m.js", `${CJS} exports.Mine = ${define()}`, 'const { Mine } = require("./m");'],
  ["m.js", `${CJS} module.exports = ${define()}`, 'const Mine = require("./m");'],
  ["m/index.ts", `${ESM} export default ${define()}`, 'import Mine from "./m";'],
  ["node_modules/m/index.js", `${CJS} exports.Mine = ${define()}`, 'import { Mine } from "m";'],
  [
    "node_modules/m/index.ts",
    `${ESM} export default ${define()}`,
    'import Mine from "m/index.ts";',
  ],
])("%#: a derive loads from %s", (name, text, imports) => {
  expect(valueIn({ [name]: text }, imports)).toBe(1);
});

test("a derive may import its neighbours, data, Node's modules and aliases", () => {
  const files = {
    "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
    "lib/index.ts": 'export { default as Mine } from "./mine";',
    "lib/data.json": '{ "size": 2 }',
    "lib/mine.ts": `${ESM} import path from "node:path"; import data from "@/data.json";
      export default ${define('[data.size, path.basename(import.meta.url), path.basename(require.resolve("./index"))]')}`,
  };
  expect(valueIn(files, 'import { Mine } from "@/index";')).toEqual([2, "mine.ts", "index.ts"]);
});

test("a snippet's files may hold the derive, and what its code imports", () => {
  const files = {
    "lib/m.ts": `${ESM} export default ${define('quote.import(new URL("./run.js", import.meta.url), "one")')}`,
    "lib/run.js": "export const one = 1;",
  };
  expect(run(`import Mine from "./lib/m";${USE}`, { files }).A.value).toBe(1);
});

describe("the `derives` option", () => {
  test.each([
    `${ESM} export const A = ${define()}, other = 1;`,
    `${CJS} module.exports = ${define()}`,
  ])("names a module: %#", (text) =>
    expect(run(USE, { derives: [scratch({ "m.js": text }).at("m.js")] }).A.value).toBe(1),
  );

  test.each([
    ["export const a = 1;", "exports no derive"],
    ['\nthrow new Error("oops");', /in the `derives` option, cannot be loaded: oops .*m\.js:2/],
    [`${ESM} export default ${define("1", "Clone")}`, "a second derive named `Clone`"],
  ])("refuses module %#", (text, message) => {
    expect(() => expand(USE, { derives: [scratch({ "m.js": text }).at("m.js")] })).toThrow(message);
  });
});

describe("in a long-running process", () => {
  const project = () => {
    const folder = scratch({
      "size.ts": "export const size = 1;",
      "one.ts": `${ESM} import { size } from "./size"; export default ${define("size")}`,
      "two.ts": `${ESM} import { size } from "./size"; export default ${define("-size")}`,
    });
    const compile = (name) =>
      transformSync(`import Mine from "./${name}";${USE}`, {
        filename: folder.at("a.js"),
        configFile: false,
        plugins: [plugin],
      });
    return { ...folder, compile };
  };

  test("the derive's files are dependencies, on every compile", () => {
    const { compile, at } = project();
    for (const { metadata } of [compile("one"), compile("one")])
      expect(metadata.derive.dependencies).toEqual([at("one.ts"), at("size.ts")]);
  });

  test("an edit reaches every derive that imports the file", () => {
    const { compile, write } = project();
    const values = () => ["one", "two"].map((name) => /value = (.*);/.exec(compile(name).code)[1]);
    expect(values()).toEqual(["1", "-1"]);
    write("size.ts", "export const size = 2;");
    expect(values()).toEqual(["2", "-2"]);
  });

  test("a broken file is a dependency of the error, and mending it is the cure", () => {
    const { compile, write, at } = project();
    write("size.ts", "\nexport const = ;");
    expect(() => compile("one")).toThrow(
      expect.objectContaining({
        message: expect.stringContaining("cannot parse line 2 of size.ts"),
        dependencies: [at("one.ts"), at("size.ts")],
      }),
    );
    write("size.ts", "export const size = 3;");
    expect(compile("one").code).toContain("value = 3");
  });
});

test.each([
  [{}, "`./m` cannot be loaded: Cannot find module './m'"],
  [
    { "m.ts": `${ESM} export const Mien = ${define()}` },
    "does not export `Mine`; did you mean `Mien`?",
  ],
  [{ "m.ts": "export const Mine = {};" }, "`Mine` is not a derive"],
  [{ "m.ts": "export const Mine = await 1;" }, "cannot `await` at its top level"],
])("a derive that cannot be had is an error at its name: %#", (files, message) => {
  expect(diagnose(`import { Mine } from "./m";${USE}`, { files })).toMatchObject([
    { line: 2, column: 13, message: expect.stringContaining(message) },
  ]);
});

test.each([
  ["input.nothing.here; // HERE"],
  ["return quote.members`\n a() { ${[\n1,\n].length}; }\n b() { return HERE +; }\n`;"],
  [
    "return quote.members`\n a = ${[\n]};\n m() { for (;;) { f([{ a: () => [HERE, ${() => 1}] }]); } }\n`;",
  ],
  ['cx.helper("a", "", () => {\n throw new Error("HERE"); });'],
])("fault %# points at the derive's own line", (body) => {
  const text = `${ESM}\ninterface Unused {\n}\nexport default defineDerive({\n name: "Mine",\n expand(input, cx) {\n${body}\n} });`;
  const name = "my (app)/src/model/m.ts";
  const { at } = scratch({ [name]: text });
  const line = text.split("\n").findIndex((each) => each.includes("HERE")) + 1;
  const [{ note }] = diagnose(`import Mine from "./${name}";${USE}`, { filename: at("a.ts") });
  expect(note).toBe(`thrown at ${at(name)}:${line}`);
});

describe("custom attributes as decorators", () => {
  const files = {
    "m.ts": `${ESM}
      export const sizeAttribute = defineAttribute("size", { field: attr.number() });
      export const real = () => {};
      export default defineDerive({
        name: "Mine",
        attributes: [sizeAttribute],
        expand: (input, cx) => quote.members\`static value = \${cx.attribute(sizeAttribute, input.fields[0])};\`,
      });`,
    "attributes.ts": 'export { sizeAttribute as size } from "./m";',
  };
  const IMPORT = 'import derive from "derive.macro";';

  test.each([
    [`${IMPORT} import Mine, { sizeAttribute as size } from "./m"; @derive(Mine)`],
    ['import Mine from "./m"; import { size } from "./attributes"; /** @derive Mine */'],
    ['import Mine, { sizeAttribute as size } from "./m"; /** @derive Mine */'],
  ])("are read, and leave no import: %s", (head) => {
    const code = expand(`${head} export class A { @size(4) x = 1; }`, { files });
    expect(code).toContain("static value = 4");
    expect(code).not.toMatch(/import|@size/);
  });

  test("a real decorator from the derive's module stays", () => {
    const source = `${IMPORT} import Mine, { real } from "./m"; @derive(Mine) class A { /** @size(4) */ @real x = 1; }`;
    expect(expand(source, { files })).toMatch(/import \{ real \}[^]*@real/);
  });
});
