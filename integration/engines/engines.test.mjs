// The programs of __tests__/programs, with the runtime, as other builds leave them and on Hermes.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import babel from "@babel/core";
import esbuild from "esbuild";
import { minify } from "terser";
import { createProject, repository } from "../support/project.mjs";

const project = createProject({ "util.js": "export const inspect = undefined;" });
fs.cpSync(path.join(repository, "__tests__/programs"), project.path("programs"), {
  recursive: true,
});
fs.copyFileSync("json.ts", project.path("programs/json.ts"));
const programs = fs.readdirSync(project.path("programs")).filter((name) => /\.[jt]s$/.test(name));
project.write({
  "main.js": `import { report } from "../harness.js";
    import * as runtime from "derive.macro/runtime";
    globalThis.wholeRuntime = runtime;
    ${programs.map((name) => `describe("${name}", () => require("./programs/${name}"));`).join("\n")}
    report();`,
});

const transform = (code, options) =>
  babel.transformSync(code, {
    configFile: false,
    browserslistConfigFile: false,
    compact: false,
    ...options,
  }).code;

const expanding = {
  name: "expand",
  setup: ({ onLoad }) =>
    onLoad({ filter: /programs/ }, ({ path: filename }) => ({
      contents: transform(fs.readFileSync(filename, "utf8"), {
        filename,
        envName: "test",
        caller: { name: "engines", showsDeriveWarnings: true },
        plugins: [["derive.macro/babel", { features: ["tracing"] }]],
        presets: [
          { plugins: [["@babel/plugin-proposal-decorators", { version: "2023-11" }]] },
          [
            filename.endsWith(".ts") ? "@babel/preset-typescript" : "@babel/preset-flow",
            { allowDeclareFields: true },
          ],
        ],
      }),
    })),
};

const { outputFiles } = await esbuild.build({
  entryPoints: [project.path("main.js")],
  bundle: true,
  write: false,
  alias: { "node:events": "events", "node:util": project.path("util.js") },
  plugins: [expanding],
  logLevel: "error",
});
const modern = outputFiles[0].text;
const es2020 = esbuild.transformSync(modern, { target: "es2020" }).code;
const es5 = transform(modern, {
  sourceType: "script",
  presets: [
    [
      "@babel/preset-env",
      {
        targets: "ie 11",
        exclude: ["transform-typeof-symbol", "transform-exponentiation-operator"],
      },
    ],
  ],
});

const HERMES = path.resolve(
  "node_modules/hermes-engine-cli",
  process.platform === "darwin" ? "osx-bin" : "linux64-bin",
  "hermes",
);

const BUILDS = {
  "esbuild at ES2020": () => esbuild.transformSync(modern, { target: "es2020", minify: true }).code,
  "terser at ES2020": async () => (await minify(es2020, { ecma: 2020 })).code,
  "esbuild at ES5": () =>
    esbuild.transformSync(es5, { target: "es5", minify: true, supported: { bigint: true } }).code,
  "terser at ES5": async () => (await minify(es5, { ecma: 5 })).code,
  Hermes: () => es5,
};

/** Tests of what only Node or jest has, and of the name that a minifier leaves a nameless class. */
const NEEDS_NODE = /console\.log|dbg|nameless/;
/** Tests of classes that Hermes lacks. */
const NEEDS_WEB = /Property '(URL|EventTarget|FormData|AggregateError)' doesn't exist/;

for (const [build, compile] of Object.entries(BUILDS)) {
  test(`the programs pass under ${build}`, async () => {
    const file = `${build.replaceAll(" ", "-")}.js`;
    project.write({ [file]: `var build = ${JSON.stringify(build)};\n${await compile()}` });
    const printed = await project.run(build === "Hermes" ? `${HERMES} -w ${file}` : `node ${file}`);
    const results = printed
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    const failures = results.filter(
      ({ name, error }) => error && !NEEDS_NODE.test(name) && !NEEDS_WEB.test(error),
    );
    assert.deepEqual(failures, []);
    assert.ok(
      results.filter(({ error }) => !error).length > 130,
      `only ${results.length} tests ran`,
    );
  });
}
