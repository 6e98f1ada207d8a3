import assert from "node:assert/strict";
import { test } from "node:test";
import {
  app,
  assertFollowsEdits,
  assertMapsBack,
  assertReport,
  IN_PRODUCTION,
} from "../support/app.mjs";
import { testBuild, testWatch } from "../support/builds.mjs";
import { replacing, snippet } from "../support/docs.mjs";
import { createProject } from "../support/project.mjs";

const { files } = snippet("webpack");
testBuild("webpack", { files, command: "webpack --mode production", changes: IN_PRODUCTION });
testWatch("webpack", { files, command: "webpack --mode development --watch" });

test("webpack's warm cache follows edits to a type, a derive and the options", async () => {
  const cached = replacing(
    files,
    "devtool:",
    `cache: { type: "filesystem", cacheDirectory: __dirname + "/cache" }, devtool:`,
  );
  const project = createProject({ ...app, ...cached });
  const build = () => project.run("webpack --mode development");
  const rebuild = () => build().then(() => project.run("node dist/main.js"));
  assertReport(await rebuild());
  assert.doesNotMatch(await build(), /user\.ts.*\[built\]/);
  await assertFollowsEdits(project, rebuild);
  project.write(replacing(cached, "derive()", `derive({ features: ["tracing"] })`));
  assert.deepEqual(JSON.parse(await rebuild()).optional, ["copy"]);
});

test("a ts-loader that checks types builds too, with one warning", async () => {
  const project = createProject({
    ...app,
    ...replacing(files, "transpileOnly: true", ""),
  });
  const printed = await project.run("webpack --mode development");
  assert.equal(printed.match(/ts-loader does not check the types/g).length, 1);
  await assertMapsBack(project, "dist/main.js");
});
