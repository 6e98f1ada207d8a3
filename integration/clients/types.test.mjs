import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { createApp } from "./app.mjs";

test("the clients type-check with no derive-env.d.ts", async () => {
  const app = createApp("expressions");
  assert.equal(await app.run("tsc"), "");
  assert.equal(fs.existsSync(app.path("derive-env.d.ts")), false);
});

test("the clients type-check with derive-env.d.ts, by wire names", async () => {
  assert.doesNotMatch(await createApp("declarations").run("derive-macro types && tsc"), /error/);
});
