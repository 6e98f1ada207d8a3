// The ways in which projects compile classes. Generated code must behave alike under all of them.
import fs from "node:fs";
import path from "node:path";
import { type TransformOptions, transformSync } from "@babel/core";
import derivePlugin from "derive.macro/babel";
import * as runtime from "derive.macro/runtime";
import { expand } from "derive.macro/testing";
import { minify_sync as minify } from "terser";
import ts from "typescript";

const DECORATORS = ["@babel/plugin-proposal-decorators", { version: "2023-11" }];
const env = (targets: string, options = {}) => [
  "@babel/preset-env",
  { targets, modules: "commonjs", exclude: ["transform-typeof-symbol"], ...options },
];

export const BUILDS: Record<string, TransformOptions> = {
  native: { presets: [env("node 20")] },
  "loose fields": {
    presets: [
      env("node 20", {
        include: [
          "transform-class-properties",
          "transform-private-methods",
          "transform-class-static-block",
          "transform-private-property-in-object",
        ],
      }),
    ],
    assumptions: { setPublicClassFields: true, privateFieldsAsProperties: true },
  },
  ES5: { presets: [env("ie 11")] },

  minified: { presets: [env("node 20")] },
};

/** As after an adapter, which leaves the types and the classes to the next tool. */
function compileWithTsc(filename: string): string {
  const expanded = expand(fs.readFileSync(filename, "utf8"), { filename });
  const compilerOptions = { target: ts.ScriptTarget.ES2020, module: ts.ModuleKind.CommonJS };
  return ts.transpileModule(expanded, { compilerOptions }).outputText;
}

function compile(filename: string, build: string): string {
  if (build === "tsc") return compileWithTsc(filename);
  const typescript = ["@babel/preset-typescript", { allowDeclareFields: true }];
  const language = filename.endsWith(".ts")
    ? typescript
    : ["@babel/preset-flow", { allowDeclareFields: true }];
  const { presets, assumptions } = BUILDS[build];
  const { code } = transformSync(fs.readFileSync(filename, "utf8"), {
    filename,
    configFile: false,
    browserslistConfigFile: false,
    retainLines: true,
    caller: { name: "programs", showsDeriveWarnings: true },
    assumptions,
    plugins: [[derivePlugin, { features: ["tracing"] }]],
    presets: [...presets, { plugins: [DECORATORS] }, language],
  });
  return build === "minified" ? minify(code, { toplevel: true }).code : code;
}

/** Compiles and runs a program and the files that it imports. They see `build` as a global. */
export function runProgram(file: string, build: string, loaded = new Map()): unknown {
  if (loaded.has(file)) return loaded.get(file).exports;
  const module = { exports: {} };
  loaded.set(file, module);
  const importFrom = (specifier: string) => {
    if (specifier === "derive.macro/runtime") return runtime;
    if (!specifier.startsWith(".")) return jest.requireActual(specifier);
    return runProgram(path.resolve(file, "..", `${specifier}.ts`), build, loaded);
  };
  const body = new Function("exports", "module", "require", "build", "jest", compile(file, build));
  body(module.exports, module, importFrom, build, jest);
  return module.exports;
}
