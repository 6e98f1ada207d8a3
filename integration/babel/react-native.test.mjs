import { test } from "node:test";
import { app, assertFollowsEdits, assertReport, IN_PRODUCTION } from "../support/app.mjs";
import { replacing, snippet } from "../support/docs.mjs";
import { createProject, eventually } from "../support/project.mjs";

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
    ...snippet("React Native with the plugin").files,
    "metro.config.js": METRO,
  });
  await project.run("metro build src/main.ts --platform ios --minify --out bundle.js", {
    NODE_ENV: "production",
  });
  assertReport(await project.run("node bundle.js"), IN_PRODUCTION);
});

const withAdapter = () =>
  createProject({
    ...app,
    "babel.config.js": `module.exports = { presets: ["module:@react-native/babel-preset"] };`,
    "base.js": METRO,
    ...replacing(snippet("Metro").files, "({})", `(require("./base"))`),
  });

test("Metro's adapter follows edits with a warm cache", async () => {
  const project = withAdapter();
  const rebuild = () =>
    project.run(
      "metro build src/main.ts --platform ios --dev --out bundle.js >&2 && node bundle.js",
    );
  assertReport(await rebuild());
  await assertFollowsEdits(project, rebuild);
});

test("Metro's adapter follows edits in the dev server", async (t) => {
  const project = withAdapter();
  project.write({
    "serve.js": `const Metro = require("metro");
      Metro.loadConfig({ port: 0 })
        .then((config) => Metro.runServer({ ...config, server: { ...config.server, port: 0 } }, {
          host: "127.0.0.1",
          watch: true,
          onReady: (server) => console.log("port " + server.address().port),
        }));`,
  });
  const server = project.start("node serve.js");
  t.after(() => server.stop());
  const port = await eventually(() => /^port (\d+)/m.exec(server.output())[1]);
  const reload = async () => {
    const response = await fetch(`http://127.0.0.1:${port}/src/main.bundle?platform=ios`);
    project.write({ "bundle.txt": await response.text() });
    return project.run("node - < bundle.txt");
  };
  assertReport(await reload());
  await assertFollowsEdits(project, reload, { isWatched: true });
});
