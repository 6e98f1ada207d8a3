import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { deriveOn } from "./compile.mjs";

const events = createRequire(import.meta.url)("@octokit/webhooks-examples");
const { Type: Event, tryAll, size } = await deriveOn("WebhookEvent", "@octokit/webhooks-types");

test("GitHub's example payloads are read, but for the older ones that lack required fields", () => {
  const results = events.flatMap(({ examples }) => examples).map(tryAll);
  const refused = results.filter(({ ok }) => !ok);
  assert.equal(results.length - refused.length, 280);
  for (const { error } of refused) assert.match(error.message, /missing field|expected/);
});

test("a payload keeps its data, and a wrong one is refused", () => {
  const json = structuredClone(events.find(({ name }) => name === "push").examples.at(-1));
  const { value, written } = tryAll(json);
  assert.deepEqual(written, json);
  assert.ok(Event.toDebugString(value).includes(json.after));
  json.repository.owner.id = "1";
  assert.match(tryAll(json).error.message, /repository\.owner\.id: expected number/);
});

test("the code grows with the declarations", () => assert.ok(size < 4_500_000, `${size} bytes`));
