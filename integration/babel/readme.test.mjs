import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { createProject, repository } from "../support/project.mjs";

const readme = fs.readFileSync(`${repository}/README.md`, "utf8");
const blocks = Array.from(readme.matchAll(/^```\w+\n([^]*?)^```/gm), ([, code]) => code);

test("the README's first example prints what it says", async () => {
  const [, config, source, commands, printed] = blocks;
  const project = createProject({ "babel.config.cjs": config, "point.ts": source });
  let output;
  for (const command of commands.trim().split(" && "))
    output = await project.run(command.replace(/^npx /, ""));
  assert.equal(output, printed);
});

test("the README's compile error is a real one", async () => {
  const shown = blocks.find((code) => code.startsWith("user.ts:"));
  const project = createProject({
    "user.ts": `import derive, { serde } from "derive.macro";\n\n@derive("Serialize")\nclass User {\n  @serde({ renam: "user_name" }) name = "";\n}\n`,
  });
  const { status, output } = await project.attempt("derive-macro check user.ts");
  assert.equal(status, 1);
  assert.ok(output.includes(shown), output);
});
