// Compiles each contender with its own tool, into modules that Node loads as they are.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import esbuild from "esbuild";

export const require = createRequire(import.meta.url);
export const BENCH = path.join(import.meta.dirname, "..");
export const DIST = path.join(BENCH, "../dist");

const { expand } = require(`${DIST}/testing/index.js`);
const sourceOf = (name) => fs.readFileSync(path.join(BENCH, "contenders", name), "utf8");

export const stripTypes = (code) =>
  esbuild.transformSync(code, { loader: "ts", target: "es2022", format: "esm" }).code;

function save(name, code) {
  const file = path.join(BENCH, "dist", `${name}.mjs`);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, code);
  return pathToFileURL(file).href;
}

/** Gives the URL of the compiled module. */
export function compileDerived(name, source = sourceOf(`${name}.ts`)) {
  const code = stripTypes(expand(source, { filename: `${name}.ts` }));
  return save(name, code.replaceAll("derive.macro/runtime", "../../dist/runtime/index.js"));
}

export function compileMacroforge() {
  const { code } = require("macroforge").expandSync(sourceOf("macroforge.ts"), "macroforge.ts", {});
  return save("macroforge", stripTypes(code));
}

export function compileTypia() {
  const ts = require("typescript");
  const file = path.join(BENCH, "contenders/typia.ts");
  const options = {
    strict: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  const program = ts.createProgram([file], options);
  const addDiagnostic = ({ messageText }) => {
    throw new Error(`typia: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`);
  };
  const transform = require("typia/lib/transform").default(program, {}, { addDiagnostic });
  let code;
  program.emit(program.getSourceFile(file), (_, text) => (code = text), undefined, false, {
    before: [transform],
  });
  return save("typia", code);
}
