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
  brokenType,
} from "../support/app.mjs";
import { snippet } from "../support/docs.mjs";
import { createProject, eventually } from "../support/project.mjs";
import { COMPILERS } from "./compilers.mjs";

const [BUILD] = snippet("tsc").commands;
const OPTIONS = {
  target: "es2022",
  module: "nodenext",
  strict: true,
  skipLibCheck: true,
  types: [],
  rootDir: "src",
  outDir: "dist",
};
const config = (options, rest) => ({
  compilerOptions: { ...OPTIONS, ...options },
  include: ["src"],
  ...rest,
});
const filesIn = (folder) => fs.readdirSync(folder, { recursive: true }).sort();

function link(project, name, target) {
  fs.mkdirSync(project.path("node_modules"), { recursive: true });
  fs.symlinkSync(target, project.path(`node_modules/${name}`), "junction");
}

function withTypeScript(major, files) {
  const project = createProject(files);
  link(project, "typescript", path.resolve(`node_modules/typescript-${major}`));
  return project;
}

const POINT = `import derive from "derive.macro";
@derive("Debug", "Default") export class Point { x = 0; }
export function fail(): never { throw new Error("on purpose"); }`;

for (const [major, tsc] of Object.entries(COMPILERS)) {
  test(`TypeScript ${major}: it emits what tsc would, with derives expanded and declared`, async () => {
    const options = {
      sourceMap: true,
      declaration: true,
      declarationMap: true,
      resolveJsonModule: true,
    };
    const project = withTypeScript(major, {
      ...app,
      "src/data.json": "[1]",
      "src/plain.ts": `import data from "./data.json"; import { Level } from "./level"; export const first = data[Level.Low];`,
      "src/level.ts": "export const enum Level { Low }",
      "tsconfig.json": config(options, {
        include: ["src", "derive-env.d.ts"],
        exclude: ["src/*.derive.ts"],
      }),
    });
    await project.run(BUILD);
    assertReport(await project.run("node dist/main.js"));
    await assertMapsBack(project, "dist/main.js");
    assert.match(project.read("dist/derive-env.d.ts"), /stamp\(\): string/);

    await project.run(`${tsc} --outDir stock`);
    const own = filesIn(project.path("dist")).filter((name) => !name.startsWith("derive-"));
    assert.deepEqual(own, filesIn(project.path("stock")));
    for (const name of own.filter((each) => !/^(user|shapes|stamp)|\.d\.ts$/.test(each)))
      assert.equal(project.read(`dist/${name}`), project.read(`stock/${name}`), name);
    assert.deepEqual(JSON.parse(project.read("dist/user.js.map")).sources, ["../src/user.ts"]);
  });

  test(`TypeScript ${major}: references are built in order, by path and by package name`, async () => {
    const project = withTypeScript(major, {
      "tsconfig.json": { files: [], references: [{ path: "app" }] },
      "base.json": { compilerOptions: { composite: true } },
      "lib/package.json": { name: "lib", type: "module", exports: "./dist/point.js" },
      "lib/tsconfig.json": config({}, { extends: "../base.json" }),
      "lib/src/point.ts": `${POINT}\nexport const enum Axis { X = 7 }\nexport interface Size { w: number }`,
      "app/package.json": { type: "module" },
      "app/tsconfig.json": config({}, { references: [{ path: "../lib" }] }),
      "app/src/main.ts": `import { Point, type Size } from "lib";
        import { Axis } from "../../lib/src/point.js";
        /** @derive Debug, Default */ export class Line { end!: Point; size!: Size; axis = Axis.X as number; }
        console.log(Line.default().toDebugString(), Point.default().x);`,
    });
    link(project, "lib", project.path("lib"));
    await project.run(BUILD);
    assert.equal(
      await project.run("node app/dist/main.js"),
      "Line { end: Point { x: 0 }, size: Size { w: 0 }, axis: 7 } 0\n",
    );
    assert.deepEqual(fs.readdirSync(project.path("app")).sort(), [
      "derive-env.d.ts",
      "dist",
      "package.json",
      "src",
      "tsconfig.json",
    ]);
    if (major !== "7") return;
    fs.rmSync(project.path("lib/dist"), { recursive: true });
    await project.run(`${BUILD} -b app`);
  });
}

test("a type error names the source's line, and the output is still expanded", async () => {
  const project = withTypeScript(7, {
    "tsconfig.json": config(),
    "src/point.ts": `${POINT}\nconst text: string = Point.default();`,
  });
  const { status, stdout } = await project.attempt(BUILD);
  assert.equal(status, 1);
  assert.match(stdout, /^src\/point\.ts\(4,7\): error TS2322: Type 'Point'/);
  assert.match(project.read("dist/point.js"), /toDebugString/);
  for (const flag of ["--noEmitOnError", "--noEmit"]) {
    assert.equal((await project.attempt(`${BUILD} ${flag} --outDir other`)).status, 1);
    assert.ok(!fs.existsSync(project.path("other")));
  }
});

test("a derive error stops it", async () => {
  const project = withTypeScript(7, { ...app, ...broken, "tsconfig.json": config() });
  const { status, output } = await project.attempt(BUILD);
  assert.equal(status, 1);
  assertShowsErrors(output);
  assert.ok(!fs.existsSync(project.path("dist")));
});

for (const [options, output] of [
  [{ inlineSourceMap: true, inlineSources: true }, "dist"],
  [{ sourceMap: true, sourceRoot: "../src" }, "dist"],
  [{ sourceMap: true, outDir: undefined, noEmitOnError: true }, "src"],
]) {
  test(`maps lead to the source with ${JSON.stringify(options)}`, async () => {
    const project = withTypeScript(7, { "tsconfig.json": config(options), "src/point.ts": POINT });
    await project.run(BUILD);
    const map = options.inlineSourceMap
      ? atob(/base64,(.*)/.exec(project.read("dist/point.js"))[1])
      : project.read(`${output}/point.js.map`);
    assert.deepEqual(JSON.parse(map).sourcesContent, options.inlineSources ? [POINT] : undefined);
    const { output: trace } = await project.attempt(
      `node --enable-source-maps -e "require('./${output}/point.js').fail()"`,
    );
    assert.match(trace, /on purpose\n\s+at .*src\/point\.ts:3:39/);
  });
}

test("--watch follows edits, even after an error, and does not set itself off", async (t) => {
  const project = withTypeScript(7, {
    ...app,
    ...brokenType,
    "tsconfig.json": config({ incremental: true }),
  });
  const watcher = project.start(`${BUILD} --watch`);
  t.after(() => watcher.stop());
  await eventually(() => assert.match(watcher.output(), /has no default[^]*Found errors/));
  await assertFollowsEdits(project, () => project.run("node dist/main.js"), { isWatched: true });
  await eventually(() => assert.equal(watcher.output().match(/Watching/g).length, 3));
});

test("a package gets a manifest only if it has a derive or an attribute", async () => {
  const project = withTypeScript(7, {
    "tsconfig.json": config({ declaration: true }),
    "src/a.ts": "export const a = 1;",
  });
  await project.run(BUILD);
  assert.deepEqual(filesIn(project.path("dist")), ["a.d.ts", "a.js"]);
  project.write({
    "src/a.ts": "export interface Login { /** @debug(redact) */ password: string }",
  });
  await project.run(BUILD);
  assert.match(project.read("dist/derive-manifest.json"), /redact/);
});
