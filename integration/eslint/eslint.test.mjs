import assert from "node:assert/strict";
import { test } from "node:test";
import { ESLint } from "eslint";
import { replacing, snippet } from "../support/docs.mjs";
import { createProject } from "../support/project.mjs";

const { files } = snippet("ESLint");

/** Lints a text that is not saved, as an editor does. */
async function lint(project, filePath, text = project.read(filePath)) {
  // typescript-eslint cannot pick a root by itself when one process has loaded several configs.
  const overrideConfig = { languageOptions: { parserOptions: { tsconfigRootDir: project.root } } };
  const [{ messages }] = await new ESLint({ cwd: project.root, overrideConfig }).lintText(text, {
    filePath,
  });
  return messages.filter(({ ruleId }) => ruleId?.startsWith("derive/") ?? true);
}
const summary = ({ ruleId, severity, line, column, endColumn }) =>
  `${ruleId} ${severity} ${line}:${column}-${endColumn}`;
const applied = (text, { suggestions: [{ fix }] }) =>
  text.slice(0, fix.range[0]) + fix.text + text.slice(fix.range[1]);

test("errors and warnings have their places, and suggestions mend the errors", async () => {
  const project = createProject(files);
  let text = `import derive, { display, serde } from "derive.macro";
@derive("Debgu", "Serialize", "Display")
@display("at {wdith}")
export class Box { @serde({ renmae: "w" }) width = 0; }
/** @derive Cloen */
export class Lid {}
/** @derive StateMachine */
export enum Door { Open, Lost }
`;
  const first = await lint(project, "a.ts", text);
  assert.equal(summary(first[0]), "derive/errors 2 2:9-16");
  for (
    let errors;
    (errors = (await lint(project, "a.ts", text)).filter((each) => each.severity === 2)).length > 0;
  )
    text = applied(text, errors[0]);
  assert.match(text, /"Debug"[^]*"at \{width\}"[^]*rename: "w"[^]*@derive Clone /);
  assert.deepEqual((await lint(project, "a.ts", text)).map(summary), ["derive/warnings 1 8:26-30"]);
});

test("a fault in another file is shown at the derive", async () => {
  const project = createProject({
    ...files,
    "inner.ts": `export interface Inner { /** @serde({ renmae: "a" }) */ x: number }`,
  });
  const text = `import type { Inner } from "./inner";\n/** @derive Serialize */ export class A { inner!: Inner; }`;
  const [found] = await lint(project, "a.ts", text);
  assert.equal(summary(found), "derive/errors 2 2:5-12");
  assert.match(found.message, /^inner\.ts:1:\d+: .*renmae/);
});

test("a stale derive-env.d.ts is noticed, in the files that it is stale for", async () => {
  const project = createProject({
    ...files,
    "tsconfig.json": {},
    "a.ts": `/** @derive Clone, FieldAccess */ export class A { x = 0; }`,
    "b.ts": `import { A } from "./a";\n/** @derive Clone, FieldAccess */ export class B extends A { y = 0; }`,
  });
  assert.deepEqual(await lint(project, "a.ts"), []);
  await project.run("derive-macro types");
  assert.deepEqual([...(await lint(project, "a.ts")), ...(await lint(project, "b.ts"))], []);
  const edited = project.read("b.ts").replace("Clone", "Debug");
  assert.deepEqual((await lint(project, "b.ts", edited)).map(summary), [
    "derive/stale-types 1 2:5-12",
  ]);
});

test("options come from package.json, and a broken one is a report", async () => {
  const text = `/** @derive Stamp */ export class A {}`;
  const project = createProject({
    ...files,
    "package.json": { "derive.macro": { derives: ["./stamp.derive.ts"] } },
    "stamp.derive.ts": `import { defineDerive, quote } from "derive.macro/toolkit";
      export default defineDerive({ name: "Stamp", expand: () => quote.members\`stamp() {}\` });`,
  });
  assert.deepEqual(await lint(project, "a.ts", text), []);
  project.write({ "package.json": { "derive.macro": { derivs: [] } } });
  assert.match((await lint(project, "a.ts", text))[0].message, /no option `derivs`/);
});

test("the script blocks of Vue and Svelte files are checked", async () => {
  const parser = (end) =>
    `{ files: ["**/*.${end}"], languageOptions: { parser: await import("${end}-eslint-parser") } }`;
  const project = createProject(
    replacing(files, "recommended];", `recommended, ${parser("vue")}, ${parser("svelte")}];`),
  );
  const text = `<template><p>é</p></template>\n<script>\n/** @derive Debgu */ class A {}\n</script>`;
  for (const name of ["a.vue", "a.svelte"])
    assert.deepEqual((await lint(project, name, text)).map(summary), ["derive/errors 2 3:13-18"]);
});

test("a file with no derive loads none of the compiler", async () => {
  const project = createProject({
    ...files,
    "a.ts": "export const derived = 1;",
    "list.cjs": `process.on("exit", () => console.log(Object.keys(require.cache).join("\\n")));`,
  });
  const loaded = await project.run("eslint a.ts", { NODE_OPTIONS: "--require ./list.cjs" });
  assert.match(loaded, /hosts\/eslint\.js/);
  assert.doesNotMatch(loaded, /@babel|derive\.macro\/dist\/(model|expand)/);
});
