import { test } from "node:test";
import { app, assertFollowsEdits, assertReport } from "../support/app.mjs";
import { testBuild } from "../support/builds.mjs";
import { replacing, snippet } from "../support/docs.mjs";
import { createProject } from "../support/project.mjs";

const files = { ...snippet("Babel").files, ...snippet("babel-loader").files };
const command = "webpack --mode development";

testBuild("babel-loader", { files, command });

test("babel-loader's warm cache follows edits when the adapter runs before it", async () => {
  const cached = replacing(
    replacing(files, `"babel-loader"`, `"babel-loader", options: { cacheDirectory: "cache" }`),
    "devtool:",
    `plugins: [require("derive.macro/webpack")()], devtool:`,
  );
  const project = createProject({ ...app, ...cached });
  const rebuild = () => project.run(command).then(() => project.run("node dist/main.js"));
  assertReport(await rebuild());
  await assertFollowsEdits(project, rebuild);
});
