import assert from "node:assert/strict";
import { test } from "node:test";
import { app, assertReport } from "../support/app.mjs";
import { testBuild } from "../support/builds.mjs";
import { replacing, snippet } from "../support/docs.mjs";
import { createProject } from "../support/project.mjs";

const { files, commands } = snippet("Babel");
const [command] = commands;

testBuild("@babel/cli", { files, command });
testBuild("babel-plugin-macros", { files: snippet("babel-plugin-macros").files, command });

test("classes compiled down in loose mode behave the same", async () => {
  const loose = replacing(files, `"@babel/preset-env"`, `["@babel/preset-env", { loose: true }]`);
  const project = createProject({ ...app, ...loose });
  await project.run(command);
  assert.doesNotMatch(project.read("dist/user.js"), /\bclass User\b/);
  assertReport(await project.run("node dist/main.js"));
});

const DECORATORS = {
  "2023-11": `
    const register = (target) => void seen.push(typeof target.prototype.clone);
    const twice = (method) => function () { return method.call(this) * 2; };
    const watched = (_, { name }) => void seen.push(name);`,
  legacy: `
    const register = (target) => void seen.push(typeof target.prototype.clone);
    const twice = (_target, _name, { value }) => ({ value() { return value.call(this) * 2; } });
    const watched = (_target, name) => void seen.push(name);`,
};

for (const [version, decorators] of Object.entries(DECORATORS)) {
  for (const door of ["derive.macro/babel", "macros"]) {
    test(`${door} works beside ${version} decorators`, async () => {
      const config = replacing(snippet("Beside other decorators").files, "2023-11", version);
      const project = createProject({
        ...replacing(config, "derive.macro/babel", door),
        "src/main.ts": `
          import derive, { debug } from "derive.macro";
          const seen = [];
          ${decorators}
          @register
          @derive("Debug", "Clone", "PartialEq")
          class Account {
            @watched @debug({ redact: true }) pin = 1234;
            @watched tags = ["a"];
            @twice size() { return this.tags.length; }
          }
          const account = new Account();
          account.tags.push("b");
          const twin = account.clone();
          console.log(JSON.stringify([seen, twin.toDebugString(), twin.size(), twin.equals(account)]));`,
      });
      await project.run(command);
      assert.deepEqual(JSON.parse(await project.run("node dist/main.js")), [
        ["pin", "tags", "function"],
        `Account { pin: <redacted>, tags: ["a", "b"] }`,
        4,
        true,
      ]);
    });
  }
}
