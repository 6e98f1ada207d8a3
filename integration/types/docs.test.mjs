import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { createProject, repository } from "../support/project.mjs";
import { COMPILERS, STRICT } from "./compilers.mjs";

test("the snippets of docs/typescript.md compile", async () => {
  const page = fs.readFileSync(`${repository}/docs/typescript.md`, "utf8");
  const snippets = Array.from(page.matchAll(/^```ts\n([^]*?)^```/gm), ([, code]) => code);
  const derive = snippets.findIndex((code) => code.includes("defineDerive"));
  const project = createProject({
    "tsconfig.json": { compilerOptions: { ...STRICT, module: "preserve", noEmit: true } },
    ...Object.fromEntries(snippets.map((code, index) => [`snippet-${index}.ts`, code])),
    "first.ts": `
      import derive from "derive.macro";
      import First from "./snippet-${derive}";
      @derive(First) export class Row { id = 0 }
      export const id: number = new Row().first();`,
  });
  assert.equal((await project.attempt("derive-macro types")).output, "Wrote derive-env.d.ts.\n");
  await project.run(COMPILERS[7]);
});
