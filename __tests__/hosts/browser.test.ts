import { expand } from "../../src/hosts/browser.ts";

test("`features` switch derives on, and `filename` picks the language", () => {
  const source = `import derive, { cfg } from "derive.macro";
    @derive(cfg("count", "FieldCount")) class A { view = <b />; }`;
  expect(expand(source, { filename: "a.jsx", features: ["count"] }).code).toContain("fieldCount()");
  expect(expand(source, { filename: "a.jsx" }).code).not.toContain("fieldCount()");
  expect(expand(source).diagnostics[0].message).toMatch(/^syntax error/);
});

test("what lies in another file is an error at its place, and is not thrown", () => {
  const { code, diagnostics } = expand(`import derive from "derive.macro";
    import Mine from "./mine.derive";
    @derive(Mine) class A {}`);
  expect(code).toBeUndefined();
  expect(diagnostics).toMatchObject([
    {
      severity: "error",
      line: 3,
      column: 13,
      message: expect.stringContaining("cannot be loaded"),
    },
  ]);
});

test("the playground's error class expands", () => {
  const sample = require.resolve("../../examples/react-vite/samples/7-exception.ts");
  const source = jest.requireActual("node:fs").readFileSync(sample, "utf8");
  expect(expand(source, { filename: "input.ts" }).code).toContain("`no user ${this.id}`");
});
