import { test } from "node:test";
import { app, assertFollowsEdits, assertReport } from "../support/app.mjs";
import { testBuild, testWatch } from "../support/builds.mjs";
import { replacing, snippet } from "../support/docs.mjs";
import { createProject } from "../support/project.mjs";

const { files } = snippet("Rollup");
testBuild("Rollup", { files, command: "rollup -c" });
testWatch("Rollup", { files, command: "rollup -c --watch" });

const withTypeScript = replacing(
  replacing(
    files,
    'esbuild from "rollup-plugin-esbuild"',
    'typescript from "@rollup/plugin-typescript"',
  ),
  "derive(), esbuild()",
  "typescript(), derive()",
);
testBuild("Rollup with its TypeScript plugin", { files: withTypeScript, command: "rollup -c" });

test("Rollup does not take a stale expansion from a cache that it is given", async () => {
  const project = createProject({
    ...app,
    ...replacing(files, "derive(), esbuild()", "esbuild(), derive()"),
    "build.mjs": `
      import fs from "node:fs";
      import { rollup } from "rollup";
      import config from "./rollup.config.mjs";
      const cache = fs.existsSync("cache.json") ? JSON.parse(fs.readFileSync("cache.json")) : undefined;
      const bundle = await rollup({ ...config, cache });
      await bundle.write(config.output);
      fs.writeFileSync("cache.json", JSON.stringify(bundle.cache));`,
  });
  const rebuild = () => project.run("node build.mjs && node dist/main.js");
  assertReport(await rebuild());
  await assertFollowsEdits(project, rebuild);
});
