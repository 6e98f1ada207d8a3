// Runs the pages' snippets in order. Each starts with its file's name, and may replace an earlier one.
import fs from "node:fs";
import * as testing from "derive.macro/testing";
import * as toolkit from "derive.macro/toolkit";
import { scratch } from "./scratch.ts";

const readPage = (name) => fs.readFileSync(`${__dirname}/../../docs/${name}`, "utf8");

/** Gives how many things it checked. */
async function runSnippet(code, filename) {
  const [logged, tests] = [[], []];
  const globals = {
    console: { log: (value) => logged.push(String(value)) },
    test: (_name, body) => tests.push(body),
  };
  const modules = {
    globals,
    "derive.macro/toolkit": toolkit,
    "derive.macro/testing": {
      ...testing,
      testFixtures: (folder) => testing.testFixtures(folder, { test: globals.test, update: false }),
    },
  };
  testing.run(`import { console, test } from "globals"; ${code}`, { filename, modules });
  for (const body of tests) await body();
  expect(logged).toEqual(
    Array.from(code.matchAll(/^console\.log.*; \/\/ (.*)/gm), (match) => match[1]),
  );
  return logged.length + tests.length;
}

test.each([
  ["writing-a-derive.md", 12],
  ["walker.md", 1],
  ["toolkit.md", 1],
  ["testing.md", 4],
])("the snippets of %s do what it says", async (page, expectedChecks) => {
  const { at, write, root } = scratch({});
  const blocks = [...readPage(page).matchAll(/^```\w*\n((?:\/\/ (\S+)\n)?([^]*?))^```/gm)];
  let checks = 0;
  for (const [index, [, code, name, body]] of blocks.entries()) {
    if (!name) continue;
    write(name, name.endsWith(".txt") ? body : code);
    const [, errors, nextName] = blocks[index + 1] ?? [];
    if (errors && !nextName) {
      const shown = errors.trimEnd().replaceAll(`${name}:`, `${root}/${name}:`);
      expect(() => testing.expand(code, { filename: at(name) })).toThrow(shown);
      checks += 1;
    } else if (!name.startsWith("fixtures/")) checks += await runSnippet(code, at(name));
  }
  expect(checks).toBe(expectedChecks);
});

test("the reference names every function of the toolkit", () => {
  const { attr, quote } = toolkit;
  const methods = Object.getOwnPropertyNames(Object.getPrototypeOf(attr.flag()));
  const names = [
    ...Object.keys(toolkit),
    ...Object.keys(attr).map((name) => `attr.${name}(`),
    ...Object.keys(quote).map((name) => `quote.${name}`),
    ...methods.filter((name) => name !== "constructor").map((name) => `.${name}(`),
  ];
  const page = readPage("toolkit.md") + readPage("walker.md");
  expect(names.filter((name) => !page.includes(`\`${name}`))).toEqual([]);
});
