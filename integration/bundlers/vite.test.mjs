import assert from "node:assert/strict";
import { test } from "node:test";
import { chromium } from "playwright-core";
import {
  app,
  assertFollowsEdits,
  assertReport,
  assertShowsErrors,
  broken,
  brokenType,
  IN_PRODUCTION,
  saveUntil,
} from "../support/app.mjs";
import { openPage, serve } from "../support/browser.mjs";
import { testBuild, testWatch } from "../support/builds.mjs";
import { snippet } from "../support/docs.mjs";
import { createProject, eventually } from "../support/project.mjs";

const files = {
  ...snippet("Vite").files,
  "package.json": { private: true, type: "module" },
  "index.html": `<link rel="icon" href="data:,"><script type="module" src="/src/page.ts"></script>`,
  "src/page.ts": `
    import { report } from "./report";
    import text from "./shapes.ts?raw";
    Object.assign(window, { report: report(), text });
    new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }).onmessage =
      ({ data }) => Object.assign(window, { fromWorker: data });`,
  "src/worker.ts": `import { report } from "./report"; postMessage(report());`,
};
const LOCAL = "--host 127.0.0.1 --port 0";

const read = (page, name) =>
  eventually(async () => {
    const value = await page.evaluate((key) => globalThis[key], name);
    assert.ok(value, `the page has not set ${name}`);
    return value;
  });

for (const [name, vite] of [
  ["Vite 8", "node ../node_modules/vite/bin/vite.js"],
  ["Vite 7", "node ../node_modules/vite7/bin/vite.js"],
]) {
  const command = `${vite} build --ssr src/main.ts --sourcemap`;
  testBuild(name, { files, command, changes: IN_PRODUCTION });
  testWatch(`${name}'s build`, { files, command: `${command} --watch` });

  test(`${name} builds a page and its worker`, async (t) => {
    const project = createProject({ ...app, ...files });
    await project.run(`${vite} build`);
    const { url } = await serve(t, project, `${vite} preview ${LOCAL}`);
    const page = await openPage(t, chromium);
    await page.goto(url);
    assertReport(await read(page, "report"), IN_PRODUCTION);
    assertReport(await read(page, "fromWorker"), IN_PRODUCTION);
    assert.equal(await read(page, "text"), app["src/shapes.ts"]);
  });

  test(`${name}'s dev server follows edits, and shows errors in the overlay`, async (t) => {
    const project = createProject({ ...app, ...files });
    const server = await serve(t, project, `${vite} ${LOCAL}`);
    const page = await openPage(t, chromium);
    await page.goto(server.url);
    assertReport(await read(page, "report"));
    assertReport(await read(page, "fromWorker"));
    assert.doesNotMatch(server.output(), /reloading|failed/i);
    const report = () => page.evaluate(() => globalThis.report);
    await assertFollowsEdits(project, report, { isWatched: true });

    const overlay = () => page.locator("vite-error-overlay .window").innerText({ timeout: 1000 });
    await saveUntil(project, brokenType, async () =>
      assert.match(await overlay(), /has no default/),
    );
    await saveUntil(project, { "src/address.ts": app["src/address.ts"] }, async () =>
      assertReport(await report(), { stamp: "second" }),
    );
    await saveUntil(project, broken, async () => assertShowsErrors(await overlay()));
  });
}

test("Vite's server-side modules follow edits, where two files read each other", async () => {
  const side = (name, other, fields) => `
    import type { ${other}Shape } from "./${other}";
    export interface ${name}Shape { ${fields} }
    /** @derive Default */ export class ${name} { shape!: ${other}Shape; }`;
  const project = createProject({
    ...files,
    "src/Left.ts": side("Left", "Right", "a: number"),
    "src/Right.ts": side("Right", "Left", "b: number"),
    "next.txt": side("Right", "Left", "c: string"),
    "server.mjs": `
      import fs from "node:fs";
      import { createServer } from "vite";
      const server = await createServer({ logLevel: "error", server: { middlewareMode: true, ws: false } });
      const shape = async () => JSON.stringify((await server.ssrLoadModule("/src/Left.ts")).Left.default().shape);
      await server.ssrLoadModule("/src/Right.ts");
      const first = await shape();
      for (let tries = 0; tries < 300 && (await shape()) === first; tries++) {
        fs.copyFileSync("next.txt", "src/Right.ts");
        await new Promise((resolve) => setTimeout(resolve, 200));
      }
      console.log(first, await shape());
      await server.close();`,
  });
  assert.equal(await project.run("node server.mjs"), `{"b":0} {"c":""}\n`);
});
