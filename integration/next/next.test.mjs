import assert from "node:assert/strict";
import { test } from "node:test";
import { app, assertReport, assertShowsErrors, broken, IN_PRODUCTION } from "../support/app.mjs";
import { snippet } from "../support/docs.mjs";
import { createProject } from "../support/project.mjs";

const files = {
  ...app,
  ...snippet("Next.js").files,
  // The suite's packages lie in the folder above, and another suite checks the types.
  "next.config.js": `module.exports = {
    turbopack: { root: require("node:path").dirname(__dirname) },
    typescript: { ignoreBuildErrors: true },
    experimental: { cpus: 1 },
  };`,
  "app/layout.tsx": `export default ({ children }) => <html><body>{children}</body></html>;`,
  "app/client.tsx": `"use client";
    import { report } from "../src/report";
    export default () => <pre>{JSON.stringify(report())}</pre>;`,
  "app/page.tsx": `import { report } from "../src/report";
    import Client from "./client";
    export default () => <main><pre>{JSON.stringify(report())}</pre><Client /></main>;`,
};

const ENTITIES = { "&quot;": '"', "&lt;": "<", "&gt;": ">" };

for (const bundler of ["turbopack", "webpack"]) {
  test(`Next.js with ${bundler} renders server and client components`, async () => {
    const project = createProject(files);
    await project.run(`next build --${bundler}`);
    const reports = [...project.read(".next/server/app/index.html").matchAll(/<pre>(.*?)<\/pre>/g)];
    assert.equal(reports.length, 2);
    for (const [, html] of reports)
      assertReport(
        html.replace(/&\w+;/g, (entity) => ENTITIES[entity]),
        IN_PRODUCTION,
      );
  });
}

test("Next.js fails with all of a file's errors", async () => {
  const { status, output } = await createProject({ ...files, ...broken }).attempt("next build");
  assert.equal(status, 1);
  assertShowsErrors(output);
});
