import assert from "node:assert/strict";
import { before, test } from "node:test";
import { chromium } from "playwright-core";
import { openPage, serve } from "../support/browser.mjs";
import { eventually } from "../support/project.mjs";
import { copyExample } from "./example.mjs";

const { source, project } = copyExample("react-vite");
before(() => project.run("npm run build"));

async function openPlayground(t, command) {
  const { url } = await serve(t, project, `${command} -- --host 127.0.0.1 --port 0`);
  const page = await openPage(t, chromium, { viewport: { width: 1280, height: 760 } });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  await page.goto(url);
  const result = page.locator("section").last();
  const shows = (pattern) =>
    eventually(async () =>
      assert.match(await result.innerText(), pattern, faults.join() || undefined),
    );
  await shows(/class Account[^]*equals\(other/);
  return { page, shows, faults };
}

test("the playground's derive-env.d.ts is current, and its types check", async () => {
  await project.run("npm run typecheck");
  assert.equal(project.read("derive-env.d.ts"), source.read("derive-env.d.ts"));
});

test("the playground's production build expands in a worker as you type", async (t) => {
  const { page, shows, faults } = await openPlayground(t, "npm run preview");
  assert.equal(page.workers().length, 1);
  // docs/playground.png is this picture.
  await page.screenshot({ path: "playground.png" });

  const pressed = page.getByRole("button", { pressed: true });
  assert.equal(await pressed.textContent(), "value class");
  await page.getByLabel("Source").press("ControlOrMeta+a");
  await page.keyboard.insertText("/** @derive FieldCount */ class Typed { a = 1; b = 2; }");
  await shows(/fieldCount\(\) \{\s+return 2;/);
  assert.equal(await pressed.count(), 0);
  await page.keyboard.type(" ]");
  await shows(/1:57: syntax error/);

  for (const [sample, expected] of [
    ["JSON", /class Invoice[^]*customer_name/],
    ["tagged union", /const Shape = \{/],
    ["state machine", /canTransition/],
    ["plain JavaScript", /class Point[^]*clone\(\)/],
    ["mistakes", /3:9: there is no derive `Debgu`; did you mean `Debug`\?/],
  ]) {
    await page.getByRole("button", { name: sample }).click();
    await shows(expected);
    assert.equal(await pressed.textContent(), sample);
    assert.doesNotMatch(await page.getByLabel("Source").innerText(), /Typed/);
  }
  await page.screenshot({ path: "errors.png" });
  assert.deepEqual(faults, []);
});

test("the playground starts in development", async (t) => {
  const { faults } = await openPlayground(t, "npm start");
  assert.deepEqual(faults, []);
});
