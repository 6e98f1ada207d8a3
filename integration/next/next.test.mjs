import assert from "node:assert/strict";
import { test } from "node:test";
import {
  app,
  assertFollowsEdits,
  assertReport,
  assertShowsErrors,
  broken,
  IN_PRODUCTION,
} from "../support/app.mjs";
import { snippet } from "../support/docs.mjs";
import { createProject, eventually, openProject } from "../support/project.mjs";

const pages = {
  ...app,
  "app/layout.tsx": `export default ({ children }) => <html><body>{children}</body></html>;`,
  "app/client.tsx": `"use client";
    import { report } from "../src/report";
    export default () => <pre>{JSON.stringify(report())}</pre>;`,
  "app/page.tsx": `import { report } from "../src/report";
    import Client from "./client";
    export default () => <main><pre>{JSON.stringify(report())}</pre><Client /></main>;`,
};

// The suite's packages lie in the folder above, and another suite checks the types.
const configured = (base) => `export default {
  ...${base},
  turbopack: { ...${base}.turbopack, root: ${JSON.stringify(process.cwd())} },
  typescript: { ignoreBuildErrors: true },
  experimental: { cpus: 1 },
};`;
const withLoader = {
  ...pages,
  "base.mjs": snippet("Next.js").files["next.config.mjs"],
  "next.config.mjs": `import base from "./base.mjs"; ${configured("base")}`,
};
const withBabel = {
  ...pages,
  ...snippet("Next.js with Babel").files,
  "next.config.mjs": configured("{}"),
};

const ENTITIES = { "&quot;": '"', "&lt;": "<", "&gt;": ">" };
const reportsIn = (page) =>
  Array.from(page.matchAll(/<pre>(.*?)<\/pre>/g), ([, html]) =>
    html.replace(/&\w+;/g, (entity) => ENTITIES[entity]),
  );

for (const [name, files, bundler] of [
  ["the loader", withLoader, "turbopack"],
  ["the loader", withLoader, "webpack"],
  ["Babel", withBabel, "turbopack"],
  ["Babel", withBabel, "webpack"],
]) {
  test(`Next.js with ${name} under ${bundler} renders server and client components`, async () => {
    const project = createProject(files);
    await project.run(`next build --${bundler}`);
    const reports = reportsIn(project.read(".next/server/app/index.html"));
    assert.equal(reports.length, 2);
    for (const report of reports) assertReport(report, IN_PRODUCTION);
  });
}

test("Next.js fails with all of a file's errors", async () => {
  const { status, output } = await createProject({ ...withLoader, ...broken }).attempt(
    "next build",
  );
  assert.equal(status, 1);
  assertShowsErrors(output);
});

test("Turbopack's dev server follows edits", async (t) => {
  const project = createProject(withLoader);
  const server = project.start("next dev --hostname 127.0.0.1 --port 0");
  t.after(() => server.stop());
  const url = await eventually(() => /http:\/\/127\.0\.0\.1:\d+/.exec(server.output())[0]);
  const reload = async () => reportsIn(await (await fetch(url)).text())[0];
  await eventually(async () => assertReport(await reload()));
  await assertFollowsEdits(project, reload, { isWatched: true });
});

test("after `init`, a new app builds and checks its types, with a derived class", async () => {
  const outer = createProject();
  await outer.run(
    "create-next-app app --yes --empty --ts --app --no-tailwind --skip-install --disable-git",
    { CI: "1", XDG_CONFIG_HOME: outer.root },
  );
  const project = openProject(outer.path("app"));
  await project.run("derive-macro init --yes");
  project.write({
    "next.config.ts": project
      .read("next.config.ts")
      .replace("turbopack: {", `$& root: ${JSON.stringify(process.cwd())},`),
    "app/point.ts": `import derive from "derive.macro";\n@derive("Debug", "Default") export class Point { x = 1; }`,
    "app/page.tsx": `import { Point } from "./point";
      export default function Home() { return <pre>{Point.default().toDebugString()}</pre>; }`,
  });
  await project.run("npm run build");
  assert.deepEqual(reportsIn(project.read(".next/server/app/index.html")), ["Point { x: 1 }"]);
});
