import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { readSections, snippet } from "../support/docs.mjs";
import { createProject, openProject, repository } from "../support/project.mjs";

for (const [file, load] of [
  ["main.mjs", `import derive from "derive.macro";`],
  ["main.cjs", `const { derive } = require("derive.macro");`],
]) {
  test(`unexpanded code in ${file} names the missing set-up`, async () => {
    const project = createProject({ [file]: `${load} derive(class {}, ["Debug"]);` });
    const { status, output } = await project.attempt(`node ${file}`);
    assert.equal(status, 1);
    assert.match(
      output,
      /reached run time unexpanded.*derive\.macro\/register.*derive\.macro\/babel/,
    );
  });
}

const ADAPTERS = ["babel", "vite", "rollup", "webpack", "rspack", "esbuild", "bun"];

test("each adapter is a function, however it is imported", async () => {
  const project = createProject({
    "main.mjs": `
      import { createRequire } from "node:module";
      const require = createRequire(import.meta.url);
      for (const name of ${JSON.stringify(ADAPTERS)}) {
        const entry = "derive.macro/" + name;
        console.log(typeof (await import(entry)).default, typeof require(entry), typeof require(entry).default);
      }`,
  });
  assert.equal(
    await project.run("node main.mjs"),
    "function function function\n".repeat(ADAPTERS.length),
  );
});

test("setting a tool up does not load the compiler", async () => {
  const project = createProject({
    "main.cjs": `
      require("derive.macro");
      for (const name of ["jest", "eslint", "loader", "metro", "register"]) require("derive.macro/" + name);
      for (const name of ${JSON.stringify(ADAPTERS)}) require("derive.macro/" + name)(name === "babel" ? { version: "7" } : {});
      console.log(Object.keys(require.cache).join("\\n"));`,
  });
  const loaded = await project.run("node main.cjs");
  assert.match(loaded, /hosts\/vite\.js/);
  assert.doesNotMatch(loaded, /@babel|jiti|semver|dist\/(model|derives|toolkit)/);
});

test("the package brings no compiler, bundler or test runner with it", async () => {
  const tree = await openProject(process.cwd()).run("npm ls --omit=dev --all --parseable");
  assert.match(tree, /@babel\/parser$/m);
  assert.doesNotMatch(tree, /\/(@babel\/core|babel-jest|typescript|vite|rollup|webpack|esbuild)$/m);
});

test("every entry has the right types under every module resolution", async () => {
  await createProject().run(`attw "${process.env.DERIVE_TARBALL}" --no-definitely-typed`);
});

test("the browser entry expands a file", async () => {
  const output = await createProject(snippet("In a browser").files).run("node expand.mjs");
  assert.match(output, /class Point \{[^]*toDebugString\(/);
});

test("each snippet of docs/setup.md is run by a suite", () => {
  const suites = openProject(path.join(repository, "integration"));
  const tests = fs
    .readdirSync(suites.root, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .flatMap(({ name }) => fs.readdirSync(suites.path(name)).map((file) => `${name}/${file}`))
    .filter((file) => file.endsWith(".test.mjs"))
    .map(suites.read);
  const headings = [...readSections().keys()];
  assert.ok(headings.length > 0);
  assert.deepEqual(
    headings.filter((each) => !tests.some((text) => text.includes(`snippet("${each}")`))),
    [],
  );
});
