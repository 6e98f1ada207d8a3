import { execFileSync } from "node:child_process";
import { expand } from "derive.macro/testing";
import { minify_sync as minify } from "terser";
import ts from "typescript";

// The built runtime, in a process of its own: our bundler could drop what keeps the layout.
test("V8 gives each companion a fixed layout, so that its members can be inlined", () => {
  const source = `import derive from "derive.macro";
    export const A = derive<{ a: number }>(["Deserialize"]);
    export const B = derive<{ b: number }>(["Deserialize"]);`;
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS };
  const { code } = minify(ts.transpileModule(expand(source), { compilerOptions }).outputText);
  const report = "console.log(%HasFastProperties(exports.A) && %HasFastProperties(exports.B))";
  const args = ["--allow-natives-syntax", "--eval", `${code};${report}`];
  const printed = execFileSync(process.execPath, args, { cwd: __dirname, encoding: "utf8" });
  expect(printed.trim()).toBe("true");
});
