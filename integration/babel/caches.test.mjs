// The advice of docs/caches.md for the tools that have no adapter.
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { app, assertFollowsEdits, assertReport } from "../support/app.mjs";
import { snippet } from "../support/docs.mjs";
import { createProject, repository } from "../support/project.mjs";

const page = fs.readFileSync(path.join(repository, "docs/caches.md"), "utf8");

async function assertStaysCurrent(files, rebuild) {
  const project = createProject({ ...app, ...snippet("Babel").files, ...files });
  assertReport(await rebuild(project));
  await assertFollowsEdits(project, () => rebuild(project));
}

test("webpack's warm cache follows edits through babel-loader's metadata", () => {
  const config = /```js\n(\/\/ webpack\.config\.js[^]*?)```/.exec(page)[1];
  return assertStaysCurrent({ "webpack.config.js": config }, (project) =>
    project.run("webpack --mode development").then(() => project.run("node dist/main.js")),
  );
});

test("@babel/register follows edits with its cache off", () => {
  const start = 'require("@babel/register")({ extensions: [".ts"] }); require("./src/main.ts");';
  return assertStaysCurrent({ "start.cjs": start }, (project) =>
    project.run("node start.cjs", { BABEL_DISABLE_CACHE: "1" }),
  );
});
