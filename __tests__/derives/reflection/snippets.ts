import { transformSync } from "@babel/core";
import { diagnose, expand, run } from "derive.macro/testing";

const HEAD =
  'import derive, { builder, debug, display, metric, skip, transitions } from "derive.macro";\n';

/** The exports of a snippet that may use `derive` and the markers. */
export const load = (source, options = {}) => run(HEAD + source, options);

export function loadFlow(source) {
  const expanded = expand(`// @flow\n${HEAD}${source}`, { filename: "input.js" });
  const options = { configFile: false, presets: ["@babel/preset-flow"] };
  return run(transformSync(expanded, options).code, { filename: "input.js" });
}

/** Each problem as `token: message`, with the token that it underlines. */
export function problems(source, options = {}) {
  const lines = (HEAD + source).split("\n");
  return diagnose(HEAD + source, options).map(({ line, column, endColumn, message, severity }) => {
    const token = lines[line - 1].slice(column - 1, endColumn - 1);
    return `${severity === "warning" ? "warning at " : ""}${token}: ${message}`;
  });
}

/** How many times longer the output gets when `make` is given ten times as many parts. */
export function growth(make) {
  const size = (count) =>
    expand(HEAD + make(Array.from({ length: count }, (_, index) => `P${1000 + index}`))).length;
  return size(400) / size(40);
}
