import assert from "node:assert/strict";
import { test } from "node:test";
import { app, saveUntil } from "../support/app.mjs";
import { serve } from "../support/browser.mjs";
import { replacing, snippet } from "../support/docs.mjs";
import { createProject, eventually } from "../support/project.mjs";

const VITE = "node ../node_modules/vite/bin/vite.js";
const point = (derives) => `/** @derive ${derives} */ export class Point { x = 0; }`;
const main = `import { Point } from "./point"; console.log(new Point().clone().x);`;
const sources = {
  "tsconfig.json": app["tsconfig.json"],
  "src/point.ts": point("Clone"),
  "src/main.ts": main,
};
const configured = (host, options) =>
  replacing(snippet(host).files, "derive()", `derive(${options})`);

for (const [host, command] of [
  ["Vite", `${VITE} build --ssr src/main.ts`],
  ["Rollup", "rollup -c"],
  ["webpack", "webpack --mode development"],
  ["Rspack", "rspack --mode development"],
  ["esbuild", "node build.mjs"],
]) {
  test(`${host} writes derive-env.d.ts, and finds the \`derives\` option's modules`, async () => {
    const project = createProject({
      ...sources,
      ...configured(host, `{ dts: true, derives: ["./src/stamp.derive.ts"] }`),
      "src/stamp.derive.ts": app["src/stamp.derive.ts"],
      "src/point.ts": point("Clone, Stamp"),
    });
    await project.run(command);
    assert.match(project.read("derive-env.d.ts"), /clone\(\)[^]*stamp\(\): string/);
  });
}

test("Vite's dev server keeps derive-env.d.ts current, for files that no page has loaded", async (t) => {
  const project = createProject({ ...sources, ...configured("Vite", "{ dts: true }") });
  await serve(t, project, `${VITE} --host 127.0.0.1 --port 0`);
  await eventually(() => assert.match(project.read("derive-env.d.ts"), /clone\(\)/));
  await saveUntil(project, { "src/point.ts": point("Hash") }, () =>
    assert.match(project.read("derive-env.d.ts"), /hashCode\(\)/),
  );
});

test("packages are left alone, unless `exclude` lets them in", async () => {
  const run = (options) =>
    createProject({
      ...configured("esbuild", options),
      "node_modules/point/index.js": point("Clone"),
      "src/main.ts": `import { Point } from "point"; console.log(typeof new Point().clone);`,
    }).run("node build.mjs && node dist/main.js");
  assert.equal(await run(""), "undefined\n");
  assert.equal(await run("{ exclude: /node_modules\\/(?!point\\/)/ }"), "function\n");
});

test("the adapters have the types that their hosts want", async () => {
  await createProject({
    "config.mts": `
      import deriveEsbuild from "derive.macro/esbuild";
      import deriveRollup from "derive.macro/rollup";
      import deriveVite from "derive.macro/vite";
      import deriveWebpack from "derive.macro/webpack";
      export const esbuild: import("esbuild").BuildOptions = { plugins: [deriveEsbuild()] };
      export const rollup: import("rollup").RollupOptions = { plugins: [deriveRollup({ dts: true })] };
      export const vite: import("vite").UserConfig = { plugins: [deriveVite({ features: ["a"] })] };
      export const webpack: import("webpack").Configuration = { plugins: [deriveWebpack()] };
      // @ts-expect-error
      deriveVite({ feature: [] });`,
  }).run("tsc --noEmit --strict --skipLibCheck --module nodenext config.mts");
});
