import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";
import { build } from "esbuild";
import { app } from "../support/app.mjs";
import { replacing, snippet } from "../support/docs.mjs";
import { createProject } from "../support/project.mjs";

// Each line of the output has a name that a minifier would change, were it taken from the code.
const NAMED = `import derive, { serde } from "derive.macro";

/** @serde(external) */
type Payment = { kind: "Card"; last4: string } | { kind: "Cash" };
const Payment = derive<Payment>(["Debug", "Serialize", "Deserialize"]);

/** @serde(byName) */
enum Level { Low, High }

@derive("Debug", "Display", "Serialize", "Deserialize", "Variants")
class Color {
  static Red = new Color();
  static Green = new Color();
}

@derive("Debug", "Serialize", "Deserialize", "JsonSchema", "Introspect", "Builder", "Hash", "Eq")
@serde({ tag: "type" })
class Receipt {
  #secretCount = 3;
  level: Level = Level.High;
  color: Color = Color.Green;
  constructor(public payment: Payment) {}
}

const receipt = new Receipt({ kind: "Card", last4: "4242" });
const wire = JSON.stringify(receipt);
console.log(receipt.toDebugString(), wire, Receipt.parseJSON(wire).equals(receipt), receipt.hashCode());
console.log(String(Color.Red), Color.variantNames(), Receipt.introspect().name);
console.log(JSON.stringify(Receipt.jsonSchema()));
for (const fail of [() => Receipt.fromJSON({ type: "Bill" }), () => Receipt.builder().build()]) {
  try { fail(); } catch (error) { console.log(error.name, error.message); }
}
`;

const point = (derives, use) => `import derive from "derive.macro";
@derive(${derives}) class Point { x = 1; y = 2; }
console.log(${use});
`;

const vite = (minify) =>
  `export default { plugins: [derive()], build: { minify: ${minify}, sourcemap: true,
    lib: { entry: "src/main.ts", formats: ["iife"], name: "main", fileName: () => "main.js" } } };`;

const BUNDLERS = {
  esbuild: (minify) => ({
    files: replacing(snippet("esbuild").files, "bundle: true", `bundle: true, minify: ${minify}`),
    command: "node build.mjs",
  }),
  Vite: (minify) => ({
    files: replacing(
      snippet("Vite").files,
      "export default { plugins: [derive()] };",
      vite(minify),
    ),
    command: `node ../node_modules/vite/bin/vite.js build --mode ${minify ? "production" : "development"}`,
  }),
  webpack: (minify) => ({
    files: snippet("webpack").files,
    command: `webpack --mode ${minify ? "production" : "development"}`,
  }),
};

for (const [name, configure] of Object.entries(BUNDLERS)) {
  async function bundle(source, minify) {
    const { files, command } = configure(minify);
    const project = createProject({
      ...files,
      "tsconfig.json": app["tsconfig.json"],
      "src/main.ts": source,
    });
    await project.run(command);
    const { sources } = JSON.parse(project.read("dist/main.js.map"));
    return {
      code: project.read("dist/main.js"),
      printed: await project.run("node dist/main.js"),
      packaged: sources.flatMap((file) => /node_modules\/(.*)/.exec(file)?.[1] ?? []),
    };
  }

  test(`${name}'s minified bundle behaves as the plain one, and has only the runtime`, async () => {
    const [plain, minified] = [await bundle(NAMED, false), await bundle(NAMED, true)];
    assert.doesNotMatch(minified.code, /class Receipt|#secretCount/);
    assert.equal(minified.printed, plain.printed);
    assert.match(minified.printed, /^Receipt \{ secretCount: 3, level: High, color: Green/);
    assert.match(
      minified.printed,
      /"type":"Receipt".*"level":"High".*\{"Card":\{"last4":"4242"\}\}.* true/,
    );
    assert.ok(minified.packaged.length > 0);
    for (const file of minified.packaged)
      assert.match(file, /^derive\.macro\/dist\/esm\/runtime\//);
  });

  test(`${name}'s minified bundle has no helper of a derive that it does not use`, async () => {
    const source = point(
      `"Debug", "PartialEq"`,
      "new Point().toDebugString(), new Point().equals(new Point())",
    );
    const { code, printed } = await bundle(source, true);
    assert.equal(printed, "Point { x: 1, y: 2 } true\n");
    assert.doesNotMatch(code, /DeserializeError|Float64Array|postMessage|# HELP|reached run time/);
  });
}

// A bundler drops whole files that are not used. Within a file it can drop only what has no effects.
test("nothing in the runtime stays in a bundle unless it is used", async () => {
  const runtime = path.resolve("node_modules/derive.macro/dist/esm/runtime/index.js");
  const keepFiles = {
    name: "keep every file",
    setup: ({ onResolve }) =>
      onResolve({ filter: /./ }, ({ path: name, resolveDir }) => ({
        path: path.resolve(resolveDir, name),
        sideEffects: true,
      })),
  };
  const { outputFiles, metafile } = await build({
    stdin: { contents: `import ${JSON.stringify(runtime)};`, resolveDir: process.cwd() },
    bundle: true,
    format: "esm",
    write: false,
    metafile: true,
    plugins: [keepFiles],
  });
  assert.ok(Object.keys(metafile.inputs).length > 10);
  // esbuild keeps arithmetic on numbers, such as `1 << 20`, which is no helper.
  const kept = outputFiles[0].text.replace(/^(\/\/.*|var \w+ = [\d *<+-]+;)$/gm, "");
  assert.equal(kept.trim(), "");
});
