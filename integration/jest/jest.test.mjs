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
import { replacing, snippet } from "../support/docs.mjs";
import { createProject, eventually } from "../support/project.mjs";

const files = { ...snippet("Jest").files, ...snippet("Jest with a Babel config").files };
const JEST = "jest --cacheDirectory cache --no-watchman";
const FEATURES = `{ features: ["tracing"] }`;
const withPlugins = (plugins) => replacing(files, "presets:", `plugins: [${plugins}], presets:`);
const withOptions = (base) =>
  replacing(base, `"derive.macro/jest"`, `["derive.macro/jest", ${FEATURES}]`);

function setUp(config, flags = "", env = {}) {
  const project = createProject({ ...app, ...reportingTest, ...config });
  const rerun = () => project.run(`${JEST} ${flags}`, env).then(() => project.read("report.json"));
  return { project, rerun };
}

for (const [name, config, optional] of [
  ["alone", files, []],
  ["with options", withOptions(files), ["copy"]],
  ["beside the plugin", withPlugins(`["derive.macro/babel", ${FEATURES}]`), ["copy"]],
  ["beside the macro", withPlugins(`["macros", { derive: ${FEATURES} }]`), ["copy"]],
]) {
  test(`the adapter ${name} follows edits with a warm cache`, async () => {
    const { project, rerun } = setUp(config);
    assertReport(await rerun(), { optional });
    await assertFollowsEdits(project, rerun);
  });
}

test("the adapter follows edits under native ES modules", async () => {
  const config = replacing(files, "transform:", `extensionsToTreatAsEsm: [".ts"], transform:`);
  const { project, rerun } = setUp(config, "", { NODE_OPTIONS: "--experimental-vm-modules" });
  assertReport(await rerun());
  await assertFollowsEdits(project, rerun);
});

test("the adapter follows edits in watch mode", async (t) => {
  const { project } = setUp(files);
  const watcher = project.start(`${JEST} --watchAll`);
  t.after(() => watcher.stop());
  await eventually(() => assertReport(project.read("report.json")));
  await assertFollowsEdits(project, () => project.read("report.json"), { isWatched: true });
});

test("a file is compiled once, and again only when something that it read changes", async () => {
  const logger = `() => ({ pre: ({ opts }) => require("fs").appendFileSync("log", opts.filename + "\\n") })`;
  const { project, rerun } = setUp(withPlugins(logger));
  const compiled = async (edit) => {
    project.write({ log: "", ...edit });
    await rerun();
    return (project.read("log").match(/\w+(?=\.ts$)/gm) ?? []).sort();
  };
  assert.deepEqual(await compiled(), ["address", "report", "shapes", "test", "user"]);
  assert.deepEqual(await compiled(), []);
  const edit = { "src/address.ts": `${app["src/address.ts"]}// edited` };
  assert.deepEqual(await compiled(edit), ["address", "user"]);
});

test("the key notices a file that starts to shadow an import, or to add to a type", async () => {
  const project = createProject({
    ...files,
    "tsconfig.json": {},
    "item.d.ts": "export interface Item { a?: 1 }",
    "other.ts": "export {};",
    "keys.test.ts": `import type { Item } from "./item";
      /** @derive Deserialize */ class Box { item!: Item }
      const keys = Object.keys(Box.fromJSON({ item: { a: 1, b: 1, c: 1 } }).item).join();
      test("keys", () => require("fs").writeFileSync("keys", keys));`,
  });
  const keysAfter = (edit) => (
    project.write(edit),
    project.run(JEST).then(() => project.read("keys"))
  );
  assert.equal(await keysAfter({}), "a");
  assert.equal(await keysAfter({ "item.ts": "export interface Item { b?: 1 }" }), "b");
  const addition = 'export {}; declare module "./item" { interface Item { c?: 1 } }';
  assert.equal(await keysAfter({ "other.ts": addition }), "b,c");
});

test("jest shows all of a file's errors", async () => {
  const { status, output } = await setUp({ ...files, ...broken }).project.attempt(JEST);
  assert.equal(status, 1);
  assertShowsErrors(output);
});

test("options that the Babel config would override are refused", async () => {
  const { project } = setUp(withOptions(withPlugins(`"derive.macro/babel"`)));
  assert.match((await project.attempt(JEST)).output, /give them only there/);
});

for (const [name, config, provider] of [
  ["the adapter", files, "babel"],
  ["the adapter", files, "v8"],
  ["the adapter and the macro", withPlugins(`"macros"`), "v8"],
  ["babel-jest", { ...withPlugins(`"derive.macro/babel"`), "jest.config.js": "" }, "babel"],
]) {
  test(`generated code does not lower ${provider} coverage with ${name}`, async () => {
    const project = createProject({ ...config, ...coverage, ...attributeCoverage });
    // First without coverage, so that a cache entry from that run would show.
    await project.run(JEST);
    await project.run(
      `${JEST} --coverage --coverageProvider ${provider} --coverageReporters json-summary --coverageReporters json`,
    );
    assertCoverage(project);
    assertAttributeCoverage(project);
  });
}
