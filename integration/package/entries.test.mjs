import assert from "node:assert/strict";
import { test } from "node:test";
import { createProject } from "../support/project.mjs";

for (const [file, load] of [
  ["main.mjs", `import derive from "derive.macro";`],
  ["main.cjs", `const { derive } = require("derive.macro");`],
]) {
  test(`unexpanded code in ${file} names the missing set-up`, async () => {
    const project = createProject({ [file]: `${load} derive(class {}, ["Debug"]);` });
    const { status, output } = await project.attempt(`node ${file}`);
    assert.equal(status, 1);
    assert.match(output, /reached run time unexpanded.*derive\.macro\/babel/);
  });
}
