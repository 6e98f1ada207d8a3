import fs from "node:fs";
import { transformSync } from "@babel/core";
import plugin from "derive.macro/babel";
import { testFixtures } from "derive.macro/testing";
import { scratch } from "../toolkit/scratch.ts";

/** Each fixture's name, with "ok" or the error that it failed with. */
async function outcomes(root, options = {}) {
  const tests = [];
  testFixtures(root, { update: false, ...options, test: (...args) => tests.push(args) });
  const results = {};
  for (const [name, body] of tests)
    results[name] = await body().then(
      () => "ok",
      (error) => error,
    );
  return results;
}

const GOOD = "/** @derive Clone */\nexport class Point { x = 0; }\n";
const BAD = "/** @derive Clne */\nclass Point { x = 0; }\n";
const deriveThat = (body) => `import { defineDerive } from "derive.macro/toolkit";
export default defineDerive({ name: "Mine", expand(input, cx) { ${body} } });`;
const USER = `import Mine from "./mine.derive";\n/** @derive Mine */\nclass A {}\n`;

test("a fixture fails until its expected file is written, and passes after", async () => {
  const { root, read } = scratch({ "good/input.ts": GOOD, "errors/typo/input.js": BAD });
  const before = await outcomes(root);
  expect(before.good.message).toMatch(/output\.ts is missing[^]*clone\(\)[^]*UPDATE_FIXTURES=1/);
  expect(before["errors/typo"].message).toMatch(/error\.txt is missing/);
  await outcomes(root, { update: true });
  expect(await outcomes(root)).toEqual({ good: "ok", "errors/typo": "ok" });
  expect(read("errors/typo/error.txt")).toMatch(/^input\.js:1:13: there is no derive `Clne`/);
});

test("a difference carries both texts, for the test runner's diff", async () => {
  const { root } = scratch({ "a/input.ts": GOOD, "a/output.ts": "class Point {}\n" });
  expect((await outcomes(root)).a).toMatchObject({
    expected: "class Point {}\n",
    actual: expect.stringContaining("clone()"),
  });
});

test("an expected error that no longer happens fails, and updating removes it", async () => {
  const { root, at, write } = scratch({ "a/input.ts": GOOD });
  await outcomes(root, { update: true });
  write("a/error.txt", "old\n");
  expect((await outcomes(root)).a.message).toMatch(/error\.txt is not what/);
  await outcomes(root, { update: true });
  expect(fs.readdirSync(at("a")).sort()).toEqual(["input.ts", "output.ts"]);
});

test("options come from the run and from each folder on the way down", async () => {
  const { root, read } = scratch({
    "options.json": '{ "derives": ["./mine.derive.ts"] }',
    "mine.derive.ts": deriveThat('cx.warn(input, "careful")'),
    "a/options.json": '{ "envName": "test" }',
    "a/input.ts": `import derive, { cfg } from "derive.macro";
      class A {}
      derive(A, ["Mine", cfg("test", "Clone"), cfg("x", "Copy"), cfg("y", "Hash")]);`,
  });
  await outcomes(root, { update: true, features: ["x"] });
  expect(read("a/output.ts")).toMatch(/clone\(\)[^]*copy\(/);
  expect(read("a/output.ts")).not.toContain("hashCode");
  expect(read("a/warnings.txt")).toMatch(/^input\.ts:2:13: warning: careful/);
});

test("expected errors hold no path of the machine", async () => {
  const { root, read } = scratch({
    "a/input.ts": USER,
    "a/mine.derive.ts": deriveThat('throw new Error("oops")'),
  });
  await outcomes(root, { update: true });
  expect(read("a/error.txt")).toContain("note: thrown at mine.derive.ts:2\n");
});

test("Babel can do the compiling, and gives the same errors", async () => {
  const { root } = scratch({ "good/input.js": GOOD, "bad/input.js": BAD });
  const compile = async ({ source, filename, options }) =>
    transformSync(source, { filename, configFile: false, plugins: [[plugin, options]] }).code;
  await outcomes(root, { compile, update: true });
  expect(await outcomes(root, { compile })).toEqual({ good: "ok", bad: "ok" });
  expect((await outcomes(root, { compile: () => "other" })).good.actual).toBe("other\n");
  expect((await outcomes(root)).bad).toBe("ok");
});

test("a crash is never written down as an expected error", async () => {
  const { root, at } = scratch({ "a/input.ts": GOOD });
  const compile = () => JSON.parse("{");
  expect((await outcomes(root, { compile, update: true })).a.name).toBe("SyntaxError");
  expect(fs.readdirSync(at("a"))).toEqual(["input.ts"]);
});

test.each([
  [{}, /has no fixtures/],
  [{ "a/inptu.ts": "", "a/output.ts": "" }, /no input file/],
  [{ "a/input.ts": "", "a/input.js": "" }, /both `input.js` and `input.ts`/],
  [{ "a/input.ts": "", "a/options.json": '{ "feature": [] }' }, /options\.json: .*`features`\?/],
])("a folder that would test nothing, or the wrong thing, is refused: %j", (files, message) =>
  expect(outcomes(scratch(files).root)).rejects.toThrow(message),
);
