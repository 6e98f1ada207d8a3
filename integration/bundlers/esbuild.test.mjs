import assert from "node:assert/strict";
import { test } from "node:test";
import { app, assertReport } from "../support/app.mjs";
import { testBuild, testWatch } from "../support/builds.mjs";
import { replacing, snippet } from "../support/docs.mjs";
import { createProject } from "../support/project.mjs";

const { files } = snippet("esbuild");
const build = (sources, settings) =>
  createProject({ ...sources, ...replacing(files, "plugins: [derive()]", settings) }).run(
    "node build.mjs && node dist/main.js",
  );

// esbuild counts columns from 0.
testBuild("esbuild", { files, command: "node build.mjs", place: /user\.ts:7:8/ });

const watching = replacing(
  replacing(files, "{ build }", "{ context }"),
  "await build(",
  "const build = async (options) => (await context(options)).watch();\nawait build(",
);
testWatch("esbuild", { files: watching, command: "node build.mjs" });

test("esbuild switches `cfg` on by `features` and by `define`", async () => {
  const settings = `define: { "process.env.NODE_ENV": '"production"' }, plugins: [derive({ features: ["tracing"] })]`;
  assertReport(await build(app, settings), { optional: ["hashCode", "copy"] });
});

test("esbuild keeps its own loaders, JSX and decorators", async () => {
  const sources = {
    "src/main.ts": `import "./view.js";`,
    "src/view.js": `
      import derive from "derive.macro";
      const h = (tag, _, text) => tag + ":" + text;
      const twice = (method) => function () { return method.call(this).repeat(2); };
      @derive("Debug") class View { id = 1; @twice render() { return <b>{this.toDebugString()}</b>; } }
      console.log(new View().render());`,
  };
  const settings = `loader: { ".js": "jsx" }, jsxFactory: "h", target: "es2022", plugins: [derive()]`;
  assert.equal(await build(sources, settings), "b:View { id: 1 }b:View { id: 1 }\n");
});
