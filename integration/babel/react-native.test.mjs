import { test } from "node:test";
import { app, assertReport, IN_PRODUCTION } from "../support/app.mjs";
import { snippet } from "../support/docs.mjs";
import { createProject } from "../support/project.mjs";

const METRO = `
  const path = require("node:path");
  const { FileStore } = require("metro-cache");
  module.exports = {
    watchFolders: [path.resolve("../node_modules")],
    cacheStores: [new FileStore({ root: path.resolve("cache") })],
    fileMapCacheDirectory: __dirname,
    maxWorkers: 1,
    resolver: { useWatchman: false },
  };`;

test("Metro with React Native's preset builds a minified program that runs", async () => {
  const project = createProject({
    ...app,
    ...snippet("React Native").files,
    "metro.config.js": METRO,
  });
  await project.run("metro build src/main.ts --platform ios --minify --out bundle.js", {
    NODE_ENV: "production",
  });
  assertReport(await project.run("node bundle.js"), IN_PRODUCTION);
});
