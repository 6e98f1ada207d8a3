// Each way to turn a file's text into expanded text. Calling one loads it and gives the function.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import path from "node:path";

const require = createRequire(import.meta.url);
const cwd = import.meta.dirname;

export function babelWith(...names) {
  const babel = require("@babel/core");
  const plugins = [...names, "@babel/plugin-transform-typescript"].map((name) =>
    babel.createConfigItemSync(require(name)),
  );
  const options = { configFile: false, babelrc: false, browserslistConfigFile: false, plugins };
  return (text) => babel.transformSync(text, { ...options, filename: "user.ts" }).code;
}

export const EXPANDERS = {
  /** What the Vite, Rollup, webpack and esbuild adapters do. It makes a source map too. */
  adapter() {
    const { expandText } = require("../../dist/hosts/text.js");
    const build = { cwd, envName: "production", measuresCoverage: false };
    return (text) => {
      const { output, errors } = expandText({ path: path.join(cwd, "user.ts"), text }, {}, build);
      assert.ok(output, errors[0]?.text);
      return output.code;
    };
  },
  testing: () => require("../../dist/testing/index.js").expand,
  babel: () => babelWith("../../dist/plugin.js"),
  macroforge() {
    const { expandSync } = require("macroforge");
    return (text) => expandSync(text, "user.ts", {}).code;
  },
};
