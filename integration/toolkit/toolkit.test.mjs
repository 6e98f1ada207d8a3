// The toolkit as an outside author meets it: the packed package, in each test runner and module format.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { createProject, repository } from "../support/project.mjs";

const read = (name) => fs.readFileSync(path.join(repository, name), "utf8");

/** A page's files, as they stand at its end. */
const filesOf = (page) =>
  Object.fromEntries(
    Array.from(
      read(`docs/${page}`).matchAll(/^```\w*\n(\/\/ (\S+)\n([^]*?))^```/gm),
      ([, code, name, body]) => [name, name.endsWith(".txt") ? body : code],
    ),
  );
const tutorial = filesOf("writing-a-derive.md");
const pages = { ...tutorial, ...filesOf("toolkit.md"), ...filesOf("testing.md") };
const examples = Object.fromEntries(
  fs
    .readdirSync(path.join(repository, "examples/custom-derives"))
    .filter((name) => name.endsWith(".ts"))
    .map((name) => [`examples/${name}`, read(`examples/custom-derives/${name}`)]),
);

test("the docs' and the examples' tests pass under jest", async () => {
  const presets = [
    ["@babel/preset-env", { targets: { node: "current" } }],
    "@babel/preset-typescript",
  ];
  const project = createProject({
    ...pages,
    ...examples,
    "babel.config.json": JSON.stringify({ presets }),
  });
  await project.run("jest");
});

test("and under vitest", async () => {
  await createProject({ ...pages, ...examples }).run("vitest run --globals");
});

test("vitest shows a fixture's difference, and the variable writes it down", async () => {
  const project = createProject({
    "cases/a/input.ts": "/** @derive Clone */ export class A {}",
    "cases/a/output.ts": "export class Stale {}\n",
    "a.test.ts": `import { test } from "vitest";
      import { testFixtures } from "derive.macro/testing";
      testFixtures("cases", { test });`,
  });
  const { status, output } = await project.attempt("vitest run", { NO_COLOR: "1" });
  assert.equal(status, 1);
  assert.match(output, /- export class Stale[^]*\+ +clone\(\)/);
  await project.run("vitest run", { UPDATE_FIXTURES: "1" });
  await project.run("vitest run");
});

test("their derives, and the types that schemas infer, pass tsc", async () => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: "es2022",
    module: "preserve",
    types: ["node"],
  };
  const project = createProject({
    ...pages,
    ...examples,
    "inference.ts": read("integration/toolkit/inference.ts"),
    "tsconfig.json": JSON.stringify({
      compilerOptions,
      include: ["**/*.derive.ts", "inference.ts"],
    }),
  });
  await project.run("tsc");
});

const NAMES = "{ attr, defineAttribute, defineDerive, mapType, quote }";
const BODY = `
  const tag = defineAttribute("tag", { field: attr.string().default("none") });
  const Tags = defineDerive({ name: "Tags", attributes: [tag], expand(input, cx) {
    const [{ type }] = input.fields;
    const flat = mapType(type, (part) => (part === type ? undefined : part.element));
    return quote.members\`static tags = \${[flat.text, ...input.fields.map((field) => cx.attribute(tag, field))]};\`;
  } });`;
const FORMATS = {
  module: `import ${NAMES} from "derive.macro/toolkit"; ${BODY} export { tag }; export default Tags;`,
  commonjs: `const ${NAMES} = require("derive.macro/toolkit"); ${BODY} module.exports = { tag, default: Tags };`,
};

for (const [type, source] of Object.entries(FORMATS)) {
  test(`a package of derives in the ${type} format loads by import and by option`, async () => {
    const project = createProject({
      "app/node_modules/tags/package.json": JSON.stringify({
        name: "tags",
        type,
        exports: { ".": { [type === "module" ? "import" : "require"]: "./index.js" } },
      }),
      "app/node_modules/tags/index.js": source,
      "app/main.mjs": `
        import { transformSync } from "@babel/core";
        import { run } from "derive.macro/testing";
        process.chdir(import.meta.dirname);
        const model = (imports, name) => \`import derive from "derive.macro"; import \${imports} from "tags";
          @derive(\${name}) export class A { @tag("x") a: string[][] = []; b = 1; }\`;
        console.log(run(model("Tags, { tag }", "Tags")).A.tags.join());
        console.log(run(model("{ tag }", '"Tags"'), { derives: ["tags"] }).A.tags.join());
        const { code, metadata } = transformSync(model("Tags, { tag }", "Tags"), {
          filename: "a.ts", presets: ["@babel/preset-typescript"], plugins: ["macros"], parserOpts: { plugins: ["decorators"] },
        });
        console.log(code.includes("import"), metadata.derive.dependencies.some((file) => file.endsWith("index.js")));`,
    });
    assert.equal(
      await project.run("node app/main.mjs"),
      "string[],x,none\nstring[],x,none\nfalse true\n",
    );
  });
}

test("under plain Node, a fault points at the derive's file and line", async () => {
  const project = createProject({
    "src/toolkit/bad.mjs": `import { defineDerive, quote } from "derive.macro/toolkit";
      export default defineDerive({ name: "Bad", expand: () => quote.members\`
        m() { return +; }\` });`,
    "main.mjs": `import { diagnose } from "derive.macro/testing";
      import Bad from "./src/toolkit/bad.mjs";
      const source = "/** @derive Bad */ class A {}";
      console.log(diagnose(source, { derives: [Bad] })[0].note);
      console.log(diagnose('import Bad from "./src/toolkit/bad.mjs";' + source)[0].note);`,
  });
  assert.equal(await project.run("node main.mjs"), "thrown at src/toolkit/bad.mjs:3\n".repeat(2));
});
