// Create React App 5 is this preset, under webpack 5 and jest 27.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  app,
  assertCoverage,
  assertFollowsEdits,
  assertReport,
  coverage,
  IN_PRODUCTION,
  reportingTest,
} from "../support/app.mjs";
import { testBuild } from "../support/builds.mjs";
import { snippet } from "../support/docs.mjs";
import { createProject } from "../support/project.mjs";

const preset = { "package.json": { private: true, babel: { presets: ["react-app"] } } };
const JEST = "jest --cacheDirectory cache --no-watchman";

testBuild("babel-preset-react-app", {
  files: { ...preset, ...snippet("babel-loader").files },
  command: "webpack --mode production",
  env: { NODE_ENV: "production" },
  changes: IN_PRODUCTION,
});

test("babel-preset-react-app takes calls and doc comments in JavaScript, with JSX and Flow", async () => {
  const project = createProject({
    ...preset,
    "view.test.js": `// @flow
      import derive from "derive.macro";
      const React = { createElement: (_tag, _props, text) => text };
      /** @derive Debug */
      class Label { text: string = "hi"; }
      class View { label: Label = new Label(); render = () => <b>{this.toDebugString()}</b>; }
      derive(View, ["Debug"]);
      test("it renders", () => expect(new View().render()).toBe('View { label: Label { text: "hi" } }'));`,
  });
  assert.match((await project.attempt(JEST)).output, /Tests: +1 passed/);
});

// The preset's plugins, and so the macro, run after the one that instruments the code.
test("coverage changes nothing that the macro writes, and does not count it", async () => {
  const project = createProject({ ...app, ...preset, ...reportingTest, ...coverage });
  await project.run(`${JEST} --coverage --coverageReporters json-summary`);
  assertReport(project.read("report.json"));
  assertCoverage(project);
});

test("the jest adapter follows edits under jest 27", async () => {
  const project = createProject({
    ...app,
    ...preset,
    ...reportingTest,
    ...snippet("Jest").files,
    "babel.config.js": "",
  });
  const rerun = () => project.run(JEST).then(() => project.read("report.json"));
  assertReport(await rerun());
  await assertFollowsEdits(project, rerun);
});
