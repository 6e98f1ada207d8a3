import { test } from "node:test";
import { app, assertFollowsEdits, assertReport, IN_PRODUCTION } from "../support/app.mjs";
import { testBuild, testWatch } from "../support/builds.mjs";
import { replacing, snippet } from "../support/docs.mjs";
import { createProject } from "../support/project.mjs";

const { files } = snippet("Rspack");
testBuild("Rspack", { files, command: "rspack --mode production", changes: IN_PRODUCTION });
testWatch("Rspack", { files, command: "rspack --mode development --watch" });

test("Rspack's warm cache follows edits to a type, a derive and the options", async () => {
  const cached = replacing(files, "devtool:", `cache: { type: "persistent" }, devtool:`);
  const project = createProject({ ...app, ...cached });
  const rebuild = () => project.run("rspack --mode development >&2 && node dist/main.js");
  assertReport(await rebuild());
  project.write(replacing(cached, "derive()", `derive({ features: ["tracing"] })`));
  assertReport(await rebuild(), { optional: ["copy"] });
  await assertFollowsEdits(project, rebuild);
});
