import assert from "node:assert/strict";
import { test } from "node:test";
import ts from "typescript-5";
import { createProject } from "../support/project.mjs";

const project = createProject();
let version = 0;
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
  getScriptFileNames: () => [project.path("main.ts")],
  getScriptVersion: (file) => (file.endsWith("main.ts") ? String(version) : "0"),
  getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(ts.sys.readFile(file)),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getCompilationSettings: () => ({
    strict: true,
    module: ts.ModuleKind.Preserve,
    target: ts.ScriptTarget.ES2022,
    types: [],
  }),
});

for (const [code, wanted] of [
  [`@derive("¦") class A {}`, "Debug"],
  [`derive(Point, ["Debug", "¦"]);`, "Clone"],
  [`derive<{ a: 1 }>(["¦"]);`, "Serialize"],
  [`derive<{ a: 1 }>()(["¦"]);`, "Serialize"],
  [`class A { @serde({ ¦ }) a = 1 }`, "rename"],
  [`derive(Point, ["Serialize"], { fields: { x: { serde: { ¦ } } } });`, "rename"],
  [`derive<{ a: 1 }>(["Serialize"], { serde: { ¦ } });`, "renameAll"],
]) {
  test(`an editor offers ${wanted} in ${code}`, () => {
    const text = `import derive, { serde } from "derive.macro"; class Point { x = 0 } ${code}`;
    project.write({ "main.ts": text.replace("¦", "") });
    version += 1;
    const offered = service.getCompletionsAtPosition(project.path("main.ts"), text.indexOf("¦"));
    assert.ok(offered.entries.some(({ name }) => name === wanted));
  });
}
