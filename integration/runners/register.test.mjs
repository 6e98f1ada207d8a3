import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import {
  app,
  assertFollowsEdits,
  assertReport,
  assertShowsErrors,
  broken,
  brokenType,
} from "../support/app.mjs";
import { snippet } from "../support/docs.mjs";
import { createProject, eventually } from "../support/project.mjs";

const [NODE] = snippet("Node").commands;
const [TSX] = snippet("tsx").commands;
const REGISTER = "--import derive.macro/register";

/** TypeScript 7 has no API, so the types are stripped by something else. */
const TYPESCRIPT_7 = { "node_modules/typescript/package.json": { version: "7.0.0" } };
const NO_ESBUILD = {
  "node_modules/tsx/package.json": { exports: {} },
  "node_modules/esbuild/package.json": { exports: {} },
};
const TRANSPILERS = {
  TypeScript: {},
  esbuild: TYPESCRIPT_7,
  jiti: { ...TYPESCRIPT_7, ...NO_ESBUILD },
};

const ROUTES = [
  ...Object.entries(TRANSPILERS).map(([name, files]) => [`alone, with ${name}`, NODE, files]),
  ["after tsx", `node --import tsx ${REGISTER} src/main.ts`],
  ["before tsx", `node ${REGISTER} --import tsx src/main.ts`],
  ["under the tsx command", TSX],
];

for (const type of ["module", "commonjs"]) {
  for (const [name, command, files] of ROUTES) {
    test(`${type}, ${name}: it runs, maps back, and follows edits`, async () => {
      const project = createProject({ ...app, ...files, "package.json": { type } });
      assertReport(await project.run(command));
      const { output } = await project.attempt(`${command} fail`);
      assert.match(
        output,
        /Error: on purpose\n\s+at .*src\/user\.ts:18:11\)\n\s+at .*src\/main\.ts:5:/,
      );
      if (name.endsWith("esbuild")) await assertFollowsEdits(project, () => project.run(command));
    });
  }

  test(`${type}: all of a file's errors are shown`, async () => {
    const { status, output } = await createProject({
      ...app,
      ...broken,
      "package.json": { type },
    }).attempt(NODE);
    assert.equal(status, 1);
    assertShowsErrors(output);
  });

  for (const command of [NODE.replace("node", "node --watch"), TSX.replace("tsx", "tsx watch")]) {
    test(`${type}: \`${command}\` follows edits`, async (t) => {
      // Only as a type, so that the watcher cannot know the file from the program.
      const user = app["src/user.ts"]
        .replace("import { type Address, COUNTRY }", "import type { Address }")
        .replace("= COUNTRY", `= "NZ"`);
      const start = command.startsWith("node") ? brokenType : {};
      const project = createProject({
        ...app,
        ...TYPESCRIPT_7,
        "src/user.ts": user,
        ...start,
        "package.json": { type },
      });
      const watcher = project.start(command);
      t.after(() => watcher.stop());
      await eventually(() => assert.match(watcher.output(), /has no default|"stamp"/));
      await assertFollowsEdits(
        project,
        () =>
          watcher
            .output()
            .match(/\{"user".*/g)
            .at(-1),
        { isWatched: true },
      );
    });
  }

  test(`${type}: node --test, and a worker`, async () => {
    const project = createProject({
      ...app,
      "package.json": { type },
      "src/worker.ts": `import { parentPort } from "node:worker_threads";
        import { report } from "./report.js";
        parentPort!.postMessage(report());`,
      "src/worker.test.ts": `import { once } from "node:events";
        import { writeFileSync } from "node:fs";
        import { test } from "node:test";
        import { Worker } from "node:worker_threads";
        import { report } from "./report.ts";
        test("both threads", async () => {
          const [fromWorker] = await once(new Worker("./src/worker.ts"), "message");
          writeFileSync("reports.json", JSON.stringify([report(), fromWorker]));
        });`,
    });
    await project.run(`node ${REGISTER} --test src/worker.test.ts`);
    const [main, worker] = JSON.parse(project.read("reports.json"));
    assertReport(main);
    assertReport(worker);
  });
}

const point = (name) => `/** @derive Debug */ class ${name} { x = 1; }`;

for (const [name, command, files] of ROUTES.slice(0, -1)) {
  test(`${name}: formats mix, and options and aliases apply`, async () => {
    const project = createProject({
      ...files,
      "package.json": { type: "module", "derive.macro": { features: ["tracing"] } },
      "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
      "src/a.cts": `${point("A")} export { A }; export const isMain = require.main === module;`,
      "src/b.cjs": `${point("B")} module.exports = { B, A: require("./a.cts").A };`,
      "src/c/index.js": `${point("C")} export { C };`,
      "src/main.ts": `import derive, { cfg } from "derive.macro";
        import { A, isMain } from "./a.cjs";
        import { B, A as Same } from "./b.cjs";
        const { C } = await import("@/c");
        @derive(cfg("tracing", "Debug")) class D { x = import.meta.url.endsWith("main.ts"); }
        console.log(new A(), new B(), new C(), new D().toDebugString(), A === Same, isMain);`,
    });
    assert.equal(
      await project.run(command),
      "A { x: 1 } B { x: 1 } C { x: 1 } D { x: true } true false\n",
    );
  });

  test(`${name}: a syntax error has its place`, async () => {
    const { output } = await createProject({ ...files, "src/main.ts": "\nconst a: = 1;" }).attempt(
      command,
    );
    assert.match(output, /main\.ts:2:\d+/);
  });
}

test("a warm start loads no compiler", async () => {
  const list = `process.on("exit", () => console.error(Object.keys(require.cache).join("\\n"))); require("./main");`;
  const project = createProject({ ...app, "src/list.cts": list });
  const loaded = async () => (await project.attempt(`node ${REGISTER} src/list.cts`)).output;
  assert.match(await loaded(), /@babel\/parser/);
  assert.doesNotMatch(await loaded(), /@babel|jiti|typescript\.js/);
});

test("a cache that cannot be written is done without", async () => {
  const project = createProject({ ...app, "node_modules/.cache": "a file" });
  assertReport(await project.run(NODE));
  assert.ok(fs.statSync(project.path("node_modules/.cache")).isFile());
});

test("decorators that jiti would compile wrongly are refused", async () => {
  const project = createProject({ ...TRANSPILERS.jiti, "src/main.ts": "@((it) => it) class A {}" });
  assert.match((await project.attempt(NODE)).output, /cannot compile the decorators in main\.ts/);
});

test("unexpanded code under tsx names the flag", async () => {
  const { output } = await createProject(app).attempt("tsx src/main.ts");
  assert.match(output, /unexpanded\. Under tsx, add `--import derive\.macro\/register`/);
});
