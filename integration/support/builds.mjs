// The checks that every build tool gets.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  app,
  assertFollowsEdits,
  assertMapsBack,
  assertReport,
  assertShowsErrors,
  broken,
  brokenType,
} from "./app.mjs";
import { createProject, eventually } from "./project.mjs";

/** `files` set the tool up, and `command` writes `output`. */
export function testBuild(name, { files, command, output = "dist/main.js", env, changes, place }) {
  test(`${name} builds a program that runs, and maps back to its source`, async () => {
    const project = createProject({ ...app, ...files });
    await project.run(command, env);
    assertReport(await project.run(`node ${output}`), changes);
    await assertMapsBack(project, output);
  });

  test(`${name} fails with all of a file's errors`, async () => {
    const result = await createProject({ ...app, ...files, ...broken }).attempt(command, env);
    assert.notEqual(result.status, 0);
    assertShowsErrors(result.output, place);
  });
}

export function testWatch(name, { files, command, output = "dist/main.js" }) {
  test(`${name} follows edits to an imported type and a custom derive, even after an error`, async (t) => {
    const project = createProject({ ...app, ...files, ...brokenType });
    const watcher = project.start(command);
    t.after(() => watcher.stop());
    await eventually(() => assert.match(watcher.output(), /has no default/));
    const rebuild = () => project.run(`node ${output}`);
    await assertFollowsEdits(project, rebuild, { isWatched: true });
  });
}
