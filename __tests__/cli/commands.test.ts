import { stripVTControlCharacters } from "node:util";
import { BUILT_IN_DERIVES } from "../../src/derives/index.ts";
import { createProject, FIELD_LIST } from "./project.ts";

const MODEL = `import derive from "derive.macro";
interface Address { city: string }
export class User { name = "é"; home: Address = { city: "" }; }
derive(User, ["PartialEq"]);
export class Order { id = 0; }
derive(Order, ["Hash"]);
enum Color { Red }
derive(Color, ["FromPrimitive"]);
/** @derive Clone */
export interface Size { width: number }
`;

describe("expand", () => {
  const project = createProject({ "model.ts": MODEL });

  test("prints the whole file, without the macro", async () => {
    const { status, stdout } = await project.run("expand model.ts");
    expect(status).toBe(0);
    expect(stdout).toMatch(/class User[^]*equals\([^]*class Order[^]*hashCode\(/);
    expect(stdout).not.toContain('"derive.macro"');
  });

  test.each([
    ["User", "equals(", /hashCode|fromPrimitive|clone/],
    ["Order", "hashCode(", /equals|fromPrimitive|clone/],
    ["Color", "fromPrimitive(", /equals|hashCode|clone/],
    ["Size", "clone(", /equals|hashCode|fromPrimitive/],
  ])("prints %s alone, with the helpers that it uses", async (type, member, others) => {
    const { stdout } = await project.run(`expand model.ts ${type}`);
    expect(stdout).toContain(member);
    expect(stdout).not.toMatch(others);
    const declared = stdout.match(/(?<=(function|const|as) )_\w+/g) ?? [];
    expect(declared).toEqual(expect.arrayContaining(stdout.match(/(?<![\w.])_\w+/g) ?? []));
  });

  test("colours on a terminal", async () => {
    const plain = await project.run("expand model.ts");
    const { stdout } = await project.run("expand model.ts", { color: { print: true } });
    expect(stdout).not.toBe(plain.stdout);
    expect(stripVTControlCharacters(stdout)).toBe(plain.stdout);
  });

  test.each([
    ["a byte-order mark", Buffer.from(`\ufeff${MODEL}`)],
    ["CRLF", Buffer.from(MODEL.replaceAll("\n", "\r\n"))],
    ["UTF-16", Buffer.from(`\ufeff${MODEL}`, "utf16le")],
    ["big-endian UTF-16 with no mark", Buffer.from(MODEL, "utf16le").swap16()],
  ])("reads %s", async (_, bytes) => {
    project.write({ "saved.ts": bytes });
    expect(await project.run("expand saved.ts")).toEqual(await project.run("expand model.ts"));
  });

  test("warns of a legacy code page, at the character", async () => {
    project.write({ "saved.ts": Buffer.from(MODEL, "latin1") });
    const { stderr } = await project.run("expand saved.ts");
    expect(stderr).toContain("saved.ts:3:29: warning: the file is not UTF-8");
  });
});

describe("check", () => {
  const project = createProject({
    "src/good.ts": MODEL,
    "src/names.ts": "/** @derive Degub, Clnoe */\nclass A {}",
    "src/deep/syntax.js": "/** @derive Debug */\nclass B { x = ; }",
    "src/unrelated.ts": "this is not parsed (",
    "node_modules/x/index.js": "/** @derive Nope */ class C {}",
    "dist/old.js": "/** @derive Nope */ class C {}",
  });

  test("reports every error of every file", async () => {
    const { status, stdout, stderr } = await project.run("check");
    expect(stderr.match(/^\S+:\d+:\d+/gm)).toEqual([
      "src/deep/syntax.js:2:15",
      "src/names.ts:1:13",
      "src/names.ts:1:20",
    ]);
    expect([status, stdout]).toEqual([1, "Checked 3 files with derives: 3 errors.\n"]);
  });

  test("takes files and folders", async () => {
    expect((await project.run("check src/good.ts")).status).toBe(0);
    expect((await project.run("check src/deep dist")).stdout).toContain("2 errors");
  });
});

test("list shows every derive", async () => {
  const project = createProject({ "list.derive.ts": FIELD_LIST });
  const { stdout } = await project.run("list --derives list.derive.ts");
  const names = [...BUILT_IN_DERIVES.map(({ name }) => name), "FieldList"];
  expect(stdout.match(/(?<=^ {2})\w+/gm)).toEqual(names);
  expect(stdout).toMatch(/FieldList +the names of the fields/);
});

describe("the project's options", () => {
  const files = {
    "list.derive.ts": FIELD_LIST,
    "src/a.ts": "/** @derive FieldList, cfg(tracing, Debug), cfg(test, Hash) */ class A { x = 1 }",
    "plugin.js": `module.exports = require(${JSON.stringify(require.resolve("../../src/plugin.ts"))});`,
  };
  const options = { features: ["tracing"], derives: ["./list.derive.ts"] };
  const macros = require.resolve("babel-plugin-macros");
  const preset = `module.exports = () => ({ plugins: [["./plugin.js", ${JSON.stringify(options)}]] });`;

  test.each([
    ["the plugin", { "babel.config.json": { plugins: [["./plugin.js", options]] } }],
    ["a preset", { "preset.js": preset, ".babelrc": { presets: ["./preset.js"] } }],
    ["the macros plugin", { ".babelrc": { plugins: [[macros, { derive: options }]] } }],
    ["package.json", { "package.json": { babelMacros: { derive: options } } }],
    [".babel-plugin-macrosrc", { ".babel-plugin-macrosrc": { derive: options } }],
  ])("come from %s, also in a subfolder", async (_, config) => {
    const project = createProject({ ...files, ...config });
    const { stdout, stderr } = await project.run("expand a.ts", { cwd: project.path("src") });
    expect(stderr).toBe("");
    expect(stdout).toMatch(/fieldList[^]*toDebugString/);
    expect(stdout).not.toContain("hashCode");
  });

  test("give way to flags", async () => {
    const project = createProject({
      ...files,
      "package.json": { babelMacros: { derive: options } },
    });
    const { stdout } = await project.run("expand src/a.ts --features other --env-name test");
    expect(stdout).toMatch(/fieldList[^]*hashCode/);
    expect(stdout).not.toContain("toDebugString");
    expect((await project.run("check --no-config")).stderr).toContain("no derive `FieldList`");
  });

  test("--isolated", async () => {
    const project = createProject({
      "a.ts": `import type { B } from "./b"; /** @derive Clone */ type A = B;`,
      "b.ts": "export interface B { x: number }",
    });
    expect((await project.run("check")).status).toBe(0);
    expect((await project.run("check --isolated")).stderr).toContain("isolated");
  });

  test("a broken config is named as the cause", async () => {
    const project = createProject({ ...files, ".babelrc": { presets: ["./missing.js"] } });
    const { status, stderr } = await project.run("check");
    expect(status).toBe(2);
    expect(stderr).toMatch(/configuration for src\/a.ts cannot be read[^]*missing[^]*--no-config/);
  });
});
