import { diagnose, expand, run } from "derive.macro/testing";
import { scratch } from "../toolkit/scratch.ts";

const SOURCE = "/** @derive Clone */ export class A { x = 1; }";

test("expand gives the same text from any folder", () => {
  expect(expand(SOURCE, { filename: "/a/b/c.ts" })).toBe(expand(SOURCE));
  expect(expand(SOURCE)).toContain("clone()");
});

test("expand and run throw what diagnose gives as data", () => {
  const source = SOURCE.replace("Clone", "Clne");
  const diagnostics = diagnose(source);
  expect(diagnostics).toMatchObject([{ severity: "error", line: 1, column: 13, endColumn: 17 }]);
  for (const helper of [expand, run])
    expect(() => helper(source)).toThrow(expect.objectContaining({ diagnostics }));
  expect(diagnose(SOURCE)).toEqual([]);
});

test("a syntax error is a diagnostic, and a wrong option is not", () => {
  expect(diagnose("class {")[0].message).toMatch(/^syntax error/);
  expect(() => diagnose(SOURCE, { fileName: "a.js" })).toThrow("did you mean `filename`?");
});

test("run expands what the snippet imports, from memory or from the disk", () => {
  const { at } = scratch({ "disk.ts": SOURCE, "both.ts": "export const from = 'disk';" });
  const { A, from } = run('export { A } from "./disk.js"; export { from } from "./both";', {
    filename: at("main.ts"),
    files: { "both.ts": "export const from = 'memory';" },
  });
  expect([new A().clone().x, from]).toEqual([1, "memory"]);
});

test("run gives default imports as Node would, and `modules` in the place of any", () => {
  const source = `import path from "node:path"; import one from "one"; import two from "two";
    export const all = [path.posix.sep, one, two()];`;
  const modules = { one: { default: 1 }, two: () => 2 };
  expect(run(source, { modules }).all).toEqual(["/", 1, 2]);
});
