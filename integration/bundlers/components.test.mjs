import assert from "node:assert/strict";
import { test } from "node:test";
import { chromium } from "playwright-core";
import { app, edits, saveUntil } from "../support/app.mjs";
import { openPage, serve } from "../support/browser.mjs";
import { createProject, eventually } from "../support/project.mjs";

const VITE = "node ../node_modules/vite/bin/vite.js";

const SHARED = `
import derive from "derive.macro";
import type { Address } from "./address";
interface Tag { name: string }
@derive("Debug", "Default", "Clone")
export class Home { address!: Address; tags: Tag[] = []; end = "<\\/script>"; }
`;
const INSTANCE = `
/** @derive Debug, Clone */
class Visit { tags: Tag[] = [{ name: "a" }]; home: Home = Home.default(); }
const text = new Visit().clone().toDebugString();
if ((globalThis as any).process?.argv.includes("fail")) throw new Error("on purpose");
`;
const EXPECTED = `Visit { tags: [Tag { name: "a" }], home: Home { address: Address { city: "" }, tags: [], end: "</script>" } }`;

const FRAMEWORKS = {
  Vue: {
    name: "src/App.vue",
    source: `<template><pre>{{ text }}</pre></template>\n<script setup lang="ts">${INSTANCE}</script>\n<script lang="ts">${SHARED}</script>\n<style scoped>pre { margin: 0 }</style>`,
    plugin: `import framework from "@vitejs/plugin-vue";`,
    render: `import { createSSRApp } from "vue"; import { renderToString } from "vue/server-renderer";
      const app = createSSRApp(App);
      app.config.errorHandler = console.error;
      console.log(await renderToString(app));`,
    mount: `import { createApp } from "vue"; createApp(App).mount("main");`,
  },
  Svelte: {
    name: "src/App.svelte",
    source: `<!-- <script>not this</script> -->\n<script lang="ts">${INSTANCE}</script>\n<script module lang="ts">${SHARED}</script>\n<pre>{text}</pre>`,
    plugin: `import { svelte as framework } from "@sveltejs/vite-plugin-svelte";`,
    render: `import { render } from "svelte/server"; console.log(render(App).body);`,
    mount: `import { mount } from "svelte"; mount(App, { target: document.querySelector("main") });`,
  },
};
const ENTITIES = { "&quot;": '"', "&lt;": "<", "&gt;": ">" };

for (const [framework, { name, source, plugin, render, mount }] of Object.entries(FRAMEWORKS)) {
  const load = `import App from "/${name}";`;
  const files = {
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions: { verbatimModuleSyntax: true, target: "es2022" } },
    "vite.config.mjs": `${plugin} import derive from "derive.macro/vite"; export default { plugins: [framework(), derive()] };`,
    "index.html": `<link rel="icon" href="data:,"><main></main><script type="module" src="/src/page.js"></script>`,
    "src/address.ts": app["src/address.ts"],
    "src/main.js": load + render,
    "src/page.js": load + mount,
    [name]: source,
  };
  const BUILD = `${VITE} build --ssr src/main.js --sourcemap`;

  test(`${framework}: both script blocks are expanded, and map back`, async () => {
    const project = createProject(files);
    await project.run(BUILD);
    const html = /<pre[^>]*>(.*)<\/pre>/.exec(await project.run("node dist/main.js"))[1];
    assert.equal(
      html.replace(/&\w+;/g, (entity) => ENTITIES[entity]),
      EXPECTED,
    );
    const { output } = await project.attempt("node --enable-source-maps dist/main.js fail");
    assert.match(output, /on purpose\n\s+at .*src\/App\.\w+:6:/);
  });

  test(`${framework}: an error has its place in the component`, async () => {
    const project = createProject({
      ...files,
      [name]: source.replace("Debug, Clone", "Debug, Cloen"),
    });
    for (const command of [BUILD, "derive-macro check"])
      assert.match(
        (await project.attempt(command)).output,
        /App\.\w+:3:20: there is no derive `Cloen`/,
      );
  });

  test(`${framework}: the dev server follows an imported type`, async (t) => {
    const project = createProject(files);
    const { url } = await serve(t, project, `${VITE} --host 127.0.0.1 --port 0`);
    const page = await openPage(t, chromium);
    await page.goto(url);
    await eventually(async () => assert.equal(await page.textContent("pre"), EXPECTED));
    await saveUntil(project, edits[0].files, async () =>
      assert.match(await page.textContent("pre"), /floor: 0/),
    );
  });
}

test("Svelte: fields may be runes", async () => {
  const project = createProject({
    "package.json": { type: "module" },
    "vite.config.mjs": `${FRAMEWORKS.Svelte.plugin} import derive from "derive.macro/vite"; export default { plugins: [framework(), derive()] };`,
    "counter.svelte.ts": `import derive from "derive.macro";
      let made = 0;
      @derive("Debug", "Clone", "PartialEq", "Default", "Serialize", "Deserialize")
      class Counter {
        count: number = $state(1);
        id: number = $state(++made);
        tags: string[] = $state.raw([]);
        double = $derived(this.count * 2);
      }
      const copy = Counter.fromJSON({ count: 3 }).clone();
      copy.count += 1;
      console.log(copy.toDebugString(), copy.double, copy.equals(copy.clone()), JSON.stringify(Counter.default()));`,
    "vite.client.mjs": `import base from "./vite.config.mjs";
      export default { ...base, build: { lib: { entry: "counter.svelte.ts", formats: ["es"], fileName: "client" } } };`,
  });
  // For the browser, since only there do the fields become accessors.
  await project.run(`${VITE} build --config vite.client.mjs`);
  assert.equal(
    await project.run("node dist/client.js"),
    `Counter { count: 4, id: 1, tags: [] } 8 true {"count":1,"id":2,"tags":[]}\n`,
  );
});
