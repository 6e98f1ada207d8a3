// The files in cases/ are the tests: each must compile, and each `@ts-expect-error` must be needed.
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { createProject } from "../support/project.mjs";
import { COMPILERS, SETUPS, STRICT } from "./compilers.mjs";

const GENERATED = ["generated", "plain/companion.ts"];
const CONFIGS = {
  // Companions are checked both ways, since derive-env.d.ts replaces their types.
  "tsconfig.json": { include: [...GENERATED, "derive-env.d.ts"] },
  "plain.json": { include: ["plain", "markers/standard.ts"] },
  "legacy.json": { include: ["markers"], options: { experimentalDecorators: true } },
};

for (const [setup, { type, options }] of Object.entries(SETUPS)) {
  test(setup, async (t) => {
    const project = createProject({
      "package.json": {
        name: "cases",
        type,
        "derive.macro": { derives: ["./generated/stored.derive.ts"] },
      },
    });
    fs.cpSync("cases", project.root, { recursive: true });
    for (const [name, config] of Object.entries(CONFIGS)) {
      const compilerOptions = {
        ...STRICT,
        ...options,
        ...config.options,
        rootDir: ".",
        outDir: "out",
      };
      project.write({ [name]: { compilerOptions, include: config.include } });
    }
    const before = await project.attempt(`${COMPILERS[7]} --noEmit`);
    assert.match(before.output, /Property 'clone' does not exist on type 'Point'/);
    const { status, output } = await project.attempt("derive-macro types");
    assert.deepEqual([status, output], [0, "Wrote derive-env.d.ts.\n"]);

    for (const [major, tsc] of Object.entries(COMPILERS)) {
      for (const name of Object.keys(CONFIGS))
        await t.test(`TypeScript ${major}, ${name}`, () => project.run(`${tsc} -p ${name}`));
    }
  });
}
