import assert from "node:assert/strict";
import { test } from "node:test";
import { Validator } from "@seriousme/openapi-schema-validator";
import { MockLanguageModelV3 } from "ai/test";
import Ajv07 from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { chromium } from "playwright-core";
import { openPage } from "../support/browser.mjs";
import { createApp } from "./app.mjs";

const app = createApp("declarations");

test("tRPC reads its input, and checks an instance that is returned", async () => {
  const { client, label, mistyped } = await app.load("trpc.ts");
  assert.equal(await label(), "cup on 2030-01-02");
  await assert.rejects(mistyped(), /expected string, found number/);
  assert.deepEqual(await client.find.query(), { sku: "tea", placedAt: "1970-01-01T00:00:00.000Z" });
  await assert.rejects(client.broken.query(), /Output validation failed/);
});

test("tRPC, with renamed and private fields and a generic class", async () => {
  const { caller, read } = await app.load("renamed.ts");
  assert.deepEqual(await read(), ["2.50", "7010", 2, ["2.50"]]);
  assert.equal((await caller.issue()).total, "2.50");
  await assert.rejects(caller.broken(), ({ cause }) => cause.issues[0].path[0] === "total_cents");
});

test("Hono takes JSON, and a form with a file", async () => {
  const { app: server } = await app.load("hono.ts");
  const headers = { "content-type": "application/json" };
  const order = (body) => server.request("/orders", { method: "POST", headers, body });
  assert.equal(await (await order('{"sku":"cup"}')).text(), "cup on 1970-01-01");
  assert.equal((await order('{"sku":"c"}')).status, 400);

  const body = new FormData();
  body.set("title", "Notes");
  body.set("pages", "2");
  body.set("file", new File(["first"], "notes.txt"));
  const upload = () => server.request("/uploads", { method: "POST", body });
  assert.deepEqual(await (await upload()).json(), {
    title: "Notes",
    next: 3,
    listed: false,
    text: "first",
  });
  body.set("pages", "1,5");
  assert.match(await (await upload()).text(), /^pages: ambiguous number/);
});

const modelThatSays = (part) =>
  new MockLanguageModelV3({
    doGenerate: async () => ({
      content: [part],
      finishReason: { unified: "stop" },
      usage: { inputTokens: {}, outputTokens: {} },
      warnings: [],
    }),
  });

const forecast = { town: "Nelson", days: 3, from: "2030-01-02" };

test("the ai SDK shows a model the schema, and reads its answer", async () => {
  const { callTool, askForOrder } = await app.load("tools.ts");
  const calling = (input) =>
    modelThatSays({
      type: "tool-call",
      toolCallId: "1",
      toolName: "forecast",
      input: JSON.stringify(input),
    });
  const model = calling(forecast);
  assert.equal((await callTool(model)).toolResults[0].output, "Nelson, 3 days from 2030");
  const { properties } = model.doGenerateCalls[0].tools[0].inputSchema;
  assert.deepEqual(properties.days, { type: "integer", minimum: 1, maximum: 7 });
  assert.equal(properties.town.description, "The town's name.");
  const refused = await callTool(calling({ ...forecast, days: 8 }));
  assert.match(refused.content.find(({ type }) => type === "tool-error").error, /at most 7/);
  assert.equal(
    await askForOrder(modelThatSays({ type: "text", text: '{"sku":"cup"}' })),
    "cup on 1970-01-01",
  );
});

test("an MCP server lists a tool's schema, and checks its arguments", async (t) => {
  const client = await (await app.load("tools.ts")).connect();
  t.after(() => client.close());
  const [tool] = (await client.listTools()).tools;
  assert.deepEqual(tool.inputSchema.required, ["town", "days"]);
  const call = (input) => client.callTool({ name: "forecast", arguments: input });
  assert.equal((await call(forecast)).content[0].text, "Nelson, 3 days from 2030");
  const refused = await call({ ...forecast, days: 8 });
  assert.equal(refused.isError, true);
  assert.match(refused.content[0].text, /days.*at most 7/);
});

test("Ajv, in strict mode, agrees with both sides in both drafts", async () => {
  const { Invoice } = await app.load("renamed.ts");
  const good = { total_cents: 1, invoice_code: "A-1", due_on: "2030-01-02", period: [1, 2] };
  for (const [target, Ajv] of [
    ["draft-07", Ajv07],
    ["draft-2020-12", Ajv2020],
  ]) {
    const compile = (options) =>
      addFormats(new Ajv({ strict: true })).compile(Invoice.jsonSchema({ target, ...options }));
    const [input, output] = [compile({}), compile({ side: "output" })];
    const nested = { ...good, replaces: good };
    assert.deepEqual(
      [nested, { ...good, replaces: { ...good, total_cents: 0 } }].map((json) => input(json)),
      [true, false],
    );
    assert.deepEqual(
      [Invoice.fromJSON(nested).toJSON(), good].map((json) => output(json)),
      [true, false],
    );
    assert.equal(compile({ strict: true })(good), false);
  }
});

for (const version of ["3.0.3", "3.1.0"]) {
  test(`a document of OpenAPI ${version} is valid`, async () => {
    const document = (await app.load("renamed.ts")).openApi(version);
    assert.deepEqual(await new Validator().validate(document), { valid: true });
    assert.deepEqual(Object.keys(document.components.schemas).sort(), [
      "Address",
      "AddressInput",
      "Invoice",
      "InvoiceInput",
      "Invoices",
      "Payment",
      "PaymentInput",
    ]);
  });
}

test("react-hook-form shows each message at its field", async (t) => {
  const path = await app.bundle("form.tsx", {
    format: "iife",
    define: { "process.env.NODE_ENV": '"production"' },
  });
  const page = await openPage(t, chromium);
  await page.addScriptTag({ path });
  async function submit(values) {
    for (const [name, value] of Object.entries(values)) await page.getByLabel(name).fill(value);
    await page.getByRole("button").click();
  }
  await submit({ email: "ada", password: "a", confirm: "b" });
  await page.locator("#email-error", { hasText: "not an address" }).waitFor();
  assert.equal(await page.textContent("#confirm-error"), "must match");
  await submit({ email: "ada@example.com", confirm: "a" });
  await page.locator("output", { hasText: "Welcome, ada@example.com" }).waitFor();
  assert.equal(await page.textContent("#email-error"), "");
});
