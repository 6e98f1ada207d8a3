import assert from "node:assert/strict";
import { test } from "node:test";
import { serve } from "../support/browser.mjs";
import { eventually } from "../support/project.mjs";
import { copyExample } from "./example.mjs";

const { source, project } = copyExample("node-api");

test("node-api starts, answers as its README says, and logs", async (t) => {
  const server = await serve(t, project, "npm start", { PORT: "0" });
  const post = (body) => fetch(`${server.url}/orders`, { method: "POST", body });
  const [, request, answer] = /^\$ curl .* -d '(.*)'\n(.*)/m.exec(source.read("README.md"));
  const refused = await post(request);
  assert.equal(refused.status, 400);
  assert.equal(await refused.text(), answer);

  const good = request.replace(":0", ":3").replace(":1,", ':"Quay St",');
  assert.equal((await post(good)).status, 201);
  await eventually(() =>
    assert.match(server.output(), /order 1: Order \{.*paymentToken: <redacted>/),
  );
  assert.match(await (await fetch(`${server.url}/metrics`)).text(), /^shop_items_total 3$/m);
});

test("node-api does not start with a bad environment", async () => {
  const { status, output } = await project.attempt("node dist/main.js", { PORT: "80,80" });
  assert.equal(status, 1);
  assert.match(output, /^PORT: ambiguous number/);
});

test("node-api's derive-env.d.ts is current, and its types check", async () => {
  await project.run("npm run build && npm run typecheck");
  assert.equal(project.read("derive-env.d.ts"), source.read("derive-env.d.ts"));
});

test("node-api's own tests pass", async () => {
  const { status, output } = await project.attempt("npm test -- --ci --cacheDirectory cache");
  assert.equal(status, 0, output);
  assert.match(output, /Snapshots: +1 passed/);
});
