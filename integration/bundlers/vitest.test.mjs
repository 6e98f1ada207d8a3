import assert from "node:assert/strict";
import { test } from "node:test";
import {
  app,
  assertAttributeCoverage,
  assertCoverage,
  attributeCoverage,
  assertFollowsEdits,
  assertReport,
  assertShowsErrors,
  broken,
  coverage,
  reportingTest,
} from "../support/app.mjs";
import { snippet } from "../support/docs.mjs";
import { createProject, eventually } from "../support/project.mjs";

const { files } = snippet("Vitest");

test("Vitest's warm cache follows edits to a type and a derive", async () => {
  const project = createProject({ ...app, ...files, ...reportingTest });
  const rerun = async () => {
    await project.run("vitest run --globals --experimental.fsModuleCache");
    return project.read("report.json");
  };
  assertReport(await rerun());
  await assertFollowsEdits(project, rerun);
});

test("Vitest in watch mode runs a test again when a type or a derive changes", async (t) => {
  const project = createProject({ ...app, ...files, ...reportingTest });
  const watcher = project.start("vitest --watch --globals");
  t.after(() => watcher.stop());
  await eventually(() => assertReport(project.read("report.json")));
  await assertFollowsEdits(project, () => project.read("report.json"), { isWatched: true });
});

test("Vitest shows all of a file's errors", async () => {
  const project = createProject({ ...app, ...files, ...reportingTest, ...broken });
  const { status, output } = await project.attempt("vitest run --globals");
  assert.equal(status, 1);
  assertShowsErrors(output);
});

for (const provider of ["v8", "istanbul"]) {
  test(`generated code does not lower Vitest's coverage with ${provider}`, async () => {
    const project = createProject({ ...files, ...coverage, ...attributeCoverage });
    await project.run(
      `vitest run --globals --coverage --coverage.provider ${provider} --coverage.reporter json-summary --coverage.reporter json`,
    );
    assertCoverage(project);
    assertAttributeCoverage(project);
  });
}
