// Our resolver against TypeScript's, on generated projects. LAYOUT_RUNS and LAYOUT_SEED change the sample.
import path from "node:path";
import fc from "fast-check";
import ts from "typescript";
import { nodeFiles } from "../../src/node/files.ts";
import { createProject } from "../model/disk.ts";

const variants = (stem: string, ...ends: string[]) => ends.map((end) => stem + end);
const ENDS = [".ts", ".tsx", ".d.ts", ".js", ".d.mts", ".d.cts", ".native.ts", "/index.d.ts"];
const IN_PACKAGE = [
  ...variants("index", ".d.ts", ".js", ".ts", ".js.flow"),
  ...variants("sub", ".d.ts", ".js", "/index.d.ts"),
  ...["a", "b", "c"].flatMap((name) =>
    variants(`dist/${name}`, ".d.ts", ".d.mts", ".d.cts", ".js"),
  ),
  ...["old", "new"].flatMap((name) =>
    variants(`${name}/`, "index.d.ts", "sub.d.ts", "dist/a.d.ts"),
  ),
];
const FILES = [
  ...["src/item", "gen/item", "lib/item"].flatMap((stem) => variants(stem, ...ENDS)),
  ...variants("out/item", ".d.ts", ".js"),
  ...["src/item.mts", "src/item.d.css.ts", "typings/pkg/index.d.ts", "src/pkg.ts"],
  ...IN_PACKAGE.map((name) => `node_modules/pkg/${name}`),
  ...["index.d.ts", "sub.d.ts"].map((name) => `node_modules/@types/pkg/${name}`),
  ...["index.js", "sub.d.ts"].map((name) => `src/node_modules/pkg/${name}`),
  ...["@org/pkg/index.d.ts", "@types/org__pkg/index.d.ts"].map((name) => `node_modules/${name}`),
];
const SPECIFIERS = [
  ...variants("./item", "", ".js", ".jsx", ".mjs", ".cjs", ".ts", ".css", "/"),
  ...["@/item", "@/item.js", "item", "#item", "#lib/item", "#pkg", "app/item", "@org/pkg"],
  ...variants("pkg", "", "/sub", "/sub.js", "/a", "/dist/a"),
];

const some = (fields: Record<string, fc.Arbitrary<unknown>>) =>
  fc.record(fields, { requiredKeys: [] });
const { constantFrom: oneOf } = fc;
const conditional = (leaf: fc.Arbitrary<string>, depth = 2): fc.Arbitrary<unknown> => {
  if (depth === 0) return leaf;
  const inner = conditional(leaf, depth - 1);
  const names = "types import require node default source browser types@<5 types@>=5.2".split(" ");
  return fc.oneof(
    { arbitrary: leaf, weight: 2 },
    { arbitrary: fc.array(inner, { maxLength: 2 }), weight: 1 },
    { arbitrary: fc.dictionary(oneOf(...names), inner, { minLength: 2 }), weight: 4 },
  );
};
const ends = oneOf(".js", ".mjs", ".cjs", ".d.ts", ".d.mts");
const built = fc.tuple(oneOf("a", "b", "c"), ends).map(([name, end]) => `./dist/${name}${end}`);
const own = conditional(oneOf("./out/item.js", "./lib/item.js", "./src/item.ts"), 1);
const versioned = oneOf("old", "new").chain((name) =>
  some({ sub: oneOf([`${name}/sub.d.ts`]), "*": oneOf([`${name}/*`]) }),
);

const layouts = fc.record({
  files: fc.array(fc.boolean(), { minLength: FILES.length, maxLength: FILES.length }),
  importer: oneOf("src/main.ts", "src/main.mts", "src/main.cts"),
  kind: oneOf(
    {},
    { target: "es2020" },
    { module: "commonjs" },
    { module: "node16" },
    { module: "nodenext" },
    { module: "preserve" },
    { module: "esnext", moduleResolution: "bundler" },
    { module: "esnext", moduleResolution: "node" },
  ),
  options: some({
    baseUrl: oneOf("."),
    paths: some({ "@/*": oneOf(["./gen/*", "./lib/*"]), item: oneOf(["./lib/item.ts"]) }),
    rootDirs: oneOf(["src", "gen"]),
    moduleSuffixes: oneOf([".native", ""]),
    customConditions: oneOf(["source"]),
    typeRoots: oneOf(["typings"]),
  }),
  output: oneOf({}, { rootDir: "src", outDir: "out" }),
  app: some({
    type: oneOf("module", "commonjs"),
    imports: some({ "#item": own, "#lib/*": oneOf("./lib/*.js"), "#pkg": oneOf("pkg") }),
    exports: some({ "./item": own }),
  }),
  pkg: some({
    main: oneOf("dist/a.js", "./dist/b", "sub"),
    types: oneOf("dist/c.d.ts", "./dist/a"),
    typesVersions: some({ "<5.0": versioned, ">=5.1 <9": versioned, "*": versioned }),
    exports: fc.oneof(
      conditional(built),
      some({
        ".": conditional(built),
        "./sub": conditional(built),
        "./*": conditional(ends.map((end) => `./dist/*${end}`)),
      }),
    ),
  }),
});

test("where tsc finds a file with types, we find the same", () => {
  let compared = 0;
  const agrees = fc.property(layouts, (layout) => {
    const { root } = createProject({
      ...Object.fromEntries(FILES.filter((_, at) => layout.files[at]).map((name) => [name, ""])),
      [layout.importer]: SPECIFIERS.map((each) => `import "${each}";`).join("\n"),
      "tsconfig.json": { compilerOptions: { ...layout.kind, ...layout.options, ...layout.output } },
      "package.json": { name: "app", ...layout.app },
      "node_modules/pkg/package.json": { name: "pkg", ...layout.pkg },
      "node_modules/typescript/package.json": { version: ts.version },
    });
    const importer = path.join(root, layout.importer);
    const { options } = ts.getParsedCommandLineOfConfigFile(
      path.join(root, "tsconfig.json"),
      { noLib: true, types: [] },
      { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} },
    )!;
    const program = ts.createProgram([importer], options);
    const source = program.getSourceFile(importer)!;
    const files = nodeFiles();
    for (const { moduleSpecifier } of source.statements) {
      const theirs = program.getResolvedModuleFromModuleSpecifier(moduleSpecifier, source)
        ?.resolvedModule?.resolvedFileName;
      if (!/\.([cm]?ts|tsx)$/.test(theirs ?? "") || !ts.sys.fileExists(theirs)) continue;
      const { text } = moduleSpecifier;
      expect([text, files.resolve(text, importer).path]).toEqual([text, theirs]);
      compared += 1;
    }
  });
  const numRuns = Number(process.env.LAYOUT_RUNS ?? 60);
  fc.assert(agrees, { numRuns, seed: Number(process.env.LAYOUT_SEED ?? 1), endOnFailure: true });
  expect(compared).toBeGreaterThan(5 * numRuns);
});
