import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { createProject, repository } from "../support/project.mjs";

const readme = fs.readFileSync(`${repository}/README.md`, "utf8");
const blocks = Array.from(readme.matchAll(/^```\w+\n([^]*?)^```/gm), ([, code]) => code);

test("the README's first example prints what it says, under babel-plugin-macros", async () => {
  const [source, printed] = blocks;
  const project = createProject({
    "babel.config.cjs": `module.exports = { presets: ["@babel/preset-typescript"], plugins: ["macros"] };`,
    "point.ts": source,
  });
  await project.run("babel point.ts --out-file point.mjs");
  assert.equal(await project.run("node point.mjs"), printed);
});

test("the README's compile error is a real one", async () => {
  const shown = blocks.find((code) => code.startsWith("user.ts:"));
  const project = createProject({
    "user.ts": `import derive from "derive.macro";\n\nexport class User {\n  /** @serde({ renam: "user_name" }) */\n  name = "";\n}\nderive(User, ["Serialize"]);\n`,
  });
  const { status, output } = await project.attempt("derive-macro check user.ts");
  assert.equal(status, 1);
  assert.ok(output.includes(shown), output);
});
