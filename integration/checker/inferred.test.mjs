// Types that only TypeScript's checker can work out, and what happens under each TypeScript.
import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { test } from "node:test";
import { openProject } from "../support/project.mjs";
import { assertAgrees } from "./compile.mjs";

const sample = { name: "Rex", kind: "dog", tags: ["a"], owner: { age: 3 } };

const CASES = {
  zod: {
    head: `import { z } from "zod";
      const pet = z.object({ name: z.string().brand("Name").transform(String), kind: z.enum(["cat", "dog"]), tags: z.array(z.string()).optional(), owner: z.object({ age: z.number() }) });`,
    type: "z.infer<typeof pet>",
    sample,
  },
  valibot: {
    head: `import * as v from "valibot";
      const pet = v.object({ name: v.string(), kind: v.picklist(["cat", "dog"]), tags: v.optional(v.array(v.string())), owner: v.object({ age: v.number() }) });`,
    type: "v.InferOutput<typeof pet>",
    sample,
  },
  TypeBox: {
    head: `import { type Static, Type as T } from "@sinclair/typebox";
      const pet = T.Object({ name: T.String(), kind: T.Union([T.Literal("cat"), T.Literal("dog")]), tags: T.Optional(T.Array(T.String())), owner: T.Object({ age: T.Number() }) });`,
    type: "Static<typeof pet>",
    sample,
  },
  Drizzle: {
    head: `import { integer, pgTable, text } from "drizzle-orm/pg-core";
      const pets = pgTable("pets", { id: integer().primaryKey(), kind: text({ enum: ["cat", "dog"] }).notNull(), note: text() });`,
    type: "typeof pets.$inferSelect",
    sample: { id: 1, kind: "cat", note: null },
  },
};

for (const [name, each] of Object.entries(CASES))
  test(name, async () => assert.ok((await assertAgrees(each)).usedChecker));

/** Outside the suite's folder, so that it has only the TypeScript that it is given. */
function projectUnder(typescript, context) {
  const project = openProject(fs.mkdtempSync(path.join(os.tmpdir(), "derive-checker-")));
  context.after(() => fs.rmSync(project.root, { recursive: true }));
  const deriving = (type) =>
    `const a = { ...{ b: 1 } }; /** @derive Deserialize */ export class A { it!: ${type} }`;
  project.write({
    "package.json": {},
    "plain.ts": deriving("{ b: 1 }"),
    "spread.ts": deriving("typeof a"),
  });
  fs.cpSync("node_modules/derive.macro", project.path("node_modules/derive.macro"), {
    recursive: true,
  });
  const others = fs
    .readdirSync("node_modules")
    .filter((name) => !/^(\.|@?typescript|@types$|derive\.macro$)/.test(name));
  for (const [name, as] of [
    ...others.map((each) => [each, each]),
    ...(typescript ? [[typescript, "typescript"]] : []),
  ])
    fs.symlinkSync(path.resolve("node_modules", name), project.path(`node_modules/${as}`));
  return (file) => project.attempt(`node node_modules/derive.macro/dist/cli/main.js check ${file}`);
}

test("TypeScript 6 is asked as 5 is", async (context) => {
  const { status, output } = await projectUnder("typescript-6", context)("spread.ts");
  assert.equal(status, 0, output);
});

for (const [typescript, advice] of [
  [undefined, "install `typescript` 5 or 6"],
  ["typescript-7", "npm install -D @typescript/typescript6"],
]) {
  test(`with ${typescript ?? "no TypeScript"}, the reader works and the error says what to install`, async (context) => {
    const check = projectUnder(typescript, context);
    assert.equal((await check("plain.ts")).status, 0);
    const { output } = await check("spread.ts");
    assert.ok(output.includes(advice), output);
  });
}
