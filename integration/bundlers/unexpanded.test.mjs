import assert from "node:assert/strict";
import { test } from "node:test";
import { createProject } from "../support/project.mjs";

const source = `import derive from "derive.macro"; derive(class {}, ["Debug"]);`;

for (const [command, advice] of [
  ["rspack --mode production --entry ./a.test.js && node dist/main.js", "derive.macro/rspack"],
  ["esbuild a.test.js --bundle | node", "derive.macro/esbuild"],
  ["vitest run", "Under Vitest"],
]) {
  test(`unexpanded code names its route after \`${command}\``, async () => {
    const { output } = await createProject({ "a.test.js": source }).attempt(command);
    assert.match(
      output,
      new RegExp(`Error: \`derive\` reached run time unexpanded\\. .*${advice}.* With Babel`),
    );
  });
}
