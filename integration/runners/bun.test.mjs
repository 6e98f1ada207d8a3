import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import {
  app,
  assertFollowsEdits,
  assertMapsBack,
  assertReport,
  assertShowsErrors,
  broken,
} from "../support/app.mjs";
import { snippet } from "../support/docs.mjs";
import { createProject, eventually } from "../support/project.mjs";

// The package's install script, which does not run here, would link the binary for this platform.
const [platform] = fs.readdirSync("node_modules/@oven").sort();
const env = {
  PATH: [
    path.resolve("node_modules/@oven", platform, "bin"),
    path.resolve("node_modules/.bin"),
    process.env.PATH,
  ].join(path.delimiter),
  DO_NOT_TRACK: "1",
};
const {
  files,
  commands: [RUN],
} = snippet("Bun");

test("Bun runs the source, keeps its lines, and follows edits", async () => {
  const project = createProject({ ...app, ...files });
  assertReport(await project.run(RUN, env));
  assert.match(
    (await project.attempt(`${RUN} fail`, env)).output,
    /on purpose\n\s+at .*src\/user\.ts:18:/,
  );
  await assertFollowsEdits(project, () => project.run(RUN, env));
});

test("bun --watch follows edits", async (t) => {
  const user = app["src/user.ts"]
    .replace("import { type Address, COUNTRY }", "import type { Address }")
    .replace("= COUNTRY", `= "NZ"`);
  const project = createProject({ ...app, ...files, "src/user.ts": user });
  const watcher = project.start(RUN.replace("bun", "bun --watch"), env);
  t.after(() => watcher.stop());
  await eventually(() => assert.match(watcher.output(), /"stamp"/));
  await assertFollowsEdits(
    project,
    () =>
      watcher
        .output()
        .match(/\{"user".*/g)
        .at(-1),
    { isWatched: true },
  );
});

test("Bun shows all of a file's errors, and names its route without the plugin", async () => {
  assertShowsErrors(
    (await createProject({ ...app, ...files, ...broken }).attempt(RUN, env)).output,
  );
  assert.match(
    (await createProject(app).attempt("bun src/main.ts", env)).output,
    /unexpanded\. Under Bun/,
  );
});

test("Bun.build takes the same plugin", async () => {
  const project = createProject({
    ...app,
    "build.ts": `import derive from "derive.macro/bun";
      await Bun.build({ entrypoints: ["src/main.ts"], outdir: "dist", sourcemap: "linked", plugins: [derive()] });`,
  });
  await project.run("bun build.ts", env);
  assertReport(await project.run("node dist/main.js"));
  await assertMapsBack(project, "dist/main.js");
});

test("after `init`, bun test expands", async () => {
  const project = createProject({
    ...app,
    "package.json": { devDependencies: { "@types/bun": "1" } },
    "user.test.ts": `import { expect, test } from "bun:test";
      import { report } from "./src/report";
      test("it derives", () => expect(report().stamp).toBe("first"));`,
  });
  await project.run("derive-macro init --yes && bun test", env);
});
