// Jest with no Babel config: alone, and over ts-jest and @swc/jest.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  app,
  assertAttributeCoverage,
  assertCoverage,
  assertFollowsEdits,
  assertReport,
  attributeCoverage,
  coverage,
  reportingTest,
} from "../support/app.mjs";
import { replacing, snippet } from "../support/docs.mjs";
import { createProject } from "../support/project.mjs";

const JEST = "jest --cacheDirectory cache --no-watchman --runInBand";
const tsconfig = (options) => ({
  "tsconfig.json": {
    compilerOptions: {
      target: "es2022",
      module: "commonjs",
      esModuleInterop: true,
      strict: true,
      skipLibCheck: true,
      types: ["jest", "node"],
      ...options,
    },
  },
});
const ISOLATED = tsconfig({ isolatedModules: true });
const TYPESCRIPT_7 = { "node_modules/typescript/package.json": { version: "7.0.0" } };

const TESTS = {
  "src/clock.ts": "export const now = (): number => 1; export const zone = (): string => 'UTC';",
  "mock.test.ts": `import derive from "derive.macro";
    import { jest } from "@jest/globals";
    import { now } from "./src/clock";
    import { User } from "./src/user";
    jest.mock("./src/clock", () => ({ now: () => 2 }));
    const Stamp = derive(class Stamp { at = now(); }, ["Debug"]);
    test("a mock is hoisted", () => expect(new Stamp().toDebugString()).toBe("Stamp { at: 2 }"));
    test("a stack trace points at the source", () => {
      expect.assertions(1);
      try { new User("", { city: "" }).fail(); } catch (error) { expect((error as Error).stack).toMatch(/user\\.ts:18:11/); }
    });`,
};

for (const [name, config] of [
  ["TypeScript", snippet("Jest").files],
  ["jiti", { ...snippet("Jest").files, ...TYPESCRIPT_7 }],
  ["ts-jest", snippet("ts-jest").files],
  ["@swc/jest", snippet("@swc/jest").files],
]) {
  test(`${name} runs tests with mocks, and follows edits with a warm cache`, async () => {
    // SWC itself hoists only the global `jest`.
    const tests =
      name === "@swc/jest" ? replacing(TESTS, `import { jest } from "@jest/globals";`, "") : TESTS;
    const project = createProject({ ...app, ...ISOLATED, ...reportingTest, ...tests, ...config });
    const rerun = () => project.run(JEST).then(() => project.read("report.json"));
    assertReport(await rerun());
    await assertFollowsEdits(project, rerun);
  });

  for (const provider of ["babel", "v8"]) {
    test(`${provider} coverage with ${name} counts the user's code and no other`, async () => {
      const project = createProject({ ...ISOLATED, ...config, ...coverage, ...attributeCoverage });
      await project.run(
        `${JEST} --coverage --coverageProvider ${provider} --coverageReporters json-summary --coverageReporters json`,
      );
      assertCoverage(project);
      assertAttributeCoverage(project);
    });
  }
}

test("with no Babel config, it runs native ES modules", async () => {
  const config = replacing(
    snippet("Jest").files,
    "transform:",
    `extensionsToTreatAsEsm: [".ts"], transform:`,
  );
  const project = createProject({ ...app, ...reportingTest, ...config });
  await project.run(JEST, { NODE_OPTIONS: "--experimental-vm-modules" });
  assertReport(project.read("report.json"));
});

test("after `init`, ts-jest's preset checks the types of the source, and not of the expansion", async () => {
  const uses = `import { Point } from "./point";
    test("it is typed", () => {
      const copy: Point = new Point().clone();
      // @ts-expect-error
      const text: number = copy.toDebugString();
      expect(text).toBe("Point { x: 0, tags: [] }");
    });`;
  const point = `import derive from "derive.macro";
    @derive("Debug", "Clone", "Eq") export class Point { x = 0; tags: string[] = []; }`;
  const project = createProject({
    ...tsconfig(),
    "jest.config.js": `module.exports = { preset: "ts-jest" };`,
    "point.ts": point,
    "a.test.ts": uses,
    "b.test.ts": uses,
  });
  await project.run(`derive-macro init --yes && ${JEST}`);
  project.write({ "point.ts": `${point}\nexport const wrong: string = 1;` });
  assert.match((await project.attempt(`${JEST} a.test`)).output, /point\.ts.*3.*TS2322/);
});

test("unexpanded code under ts-jest names the option", async () => {
  const project = createProject({
    ...app,
    ...ISOLATED,
    ...reportingTest,
    "jest.config.js": `module.exports = { preset: "ts-jest" };`,
  });
  assert.match((await project.attempt(JEST)).output, /Under Jest, .*`transformer: "ts-jest"`/);
});
