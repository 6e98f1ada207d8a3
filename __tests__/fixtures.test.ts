// Every folder of __fixtures__, under each door, Babel version and plugin order.
// `UPDATE_FIXTURES=1` writes the expected files; `FIXTURES=folder` runs only that one.
import Module from "node:module";
import path from "node:path";
import * as babel7 from "@babel/core";
import { traverseFast } from "@babel/types";
import derivePlugin from "derive.macro/babel";
import { diagnose, expand, testFixtures } from "derive.macro/testing";

// Babel 8 is an ES module, which Node can require and jest cannot.
const eight = Module._load(require.resolve("babel8"));

const BABELS = {
  "Babel 7": {
    babel: babel7,
    decorators: "@babel/plugin-syntax-decorators",
    typescript: ["@babel/plugin-transform-typescript", { allowDeclareFields: true }],
  },
  "Babel 8": {
    babel: eight.babel,
    decorators: eight.decorators,
    typescript: [eight.typescript, {}],
  },
};

const MACRO_LOADER = {
  resolvePath: (name) => name,
  require: () => jest.requireActual("../src/macro.ts"),
};
const DOORS = {
  plugin: (options) => [derivePlugin, options],
  macro: (options) => ["babel-plugin-macros", { ...MACRO_LOADER, derive: options }],
};

function expectNoSharedNode(ast) {
  const seen = new Set();
  traverseFast(ast, (node) => {
    if (seen.has(node)) throw new Error(`a ${node.type} node stands in the tree twice`);
    seen.add(node);
  });
}

/** The fixture's JavaScript without comments or layout, or its errors. */
function compile(source, { filename, envName }, setup, arrange) {
  const isTypeScript = /\.[cm]?tsx?$/.test(filename);
  const typescript = [
    setup.typescript[0],
    { ...setup.typescript[1], isTSX: filename.endsWith("x") },
  ];
  // Only the legacy syntax has decorators on parameters.
  const version = /[(,]\s*@\w/.test(source.replace(/\/\*[^]*?\*\//g, "")) ? "legacy" : "2023-11";
  try {
    const { code, ast, metadata } = setup.babel.transformSync(source, {
      filename,
      envName: envName ?? "none",
      configFile: false,
      babelrc: false,
      browserslistConfigFile: false,
      sourceType: "unambiguous",
      caller: { name: "fixtures", showsDeriveWarnings: true },
      parserOpts: { plugins: isTypeScript ? [] : ["flow", "jsx"] },
      plugins: [[setup.decorators, { version }], ...arrange(isTypeScript ? [typescript] : [])],
      ast: true,
      minified: true,
      comments: false,
      generatorOpts: { jsescOption: { minimal: true } },
    });
    expectNoSharedNode(ast);
    // `dbg` names a file from its package here, and from the fixture's folder in what is expected.
    return {
      outcome: code.replace(/\[__fixtures__\/[^:]*\//g, "["),
      isExpanded: "derive" in metadata,
    };
  } catch (error) {
    if (!error.diagnostics) throw error;
    return { outcome: error.diagnostics, isExpanded: true };
  }
}

function checkEverywhere(fixture, expected: (setup) => unknown) {
  const { source, options } = fixture;
  // babel-plugin-macros needs an import to call the macro for, and cannot take a namespace import.
  const hasMacro =
    /["']derive\.macro["']/.test(source) && !/\* as \w+ from "derive\.macro"/.test(source);
  for (const [version, setup] of Object.entries(BABELS)) {
    const outcome = expected(setup);
    for (const door of hasMacro ? ["plugin", "macro"] : ["plugin"]) {
      const ours = DOORS[door](options);
      const orders = { after: (types) => [ours, ...types], before: (types) => [...types, ours] };
      for (const [order, arrange] of Object.entries(orders)) {
        const result = compile(source, fixture, setup, arrange);
        // The transform has dropped an import that only doc comments need.
        const isDropped = door === "macro" && order === "before" && !result.isExpanded;
        if (isDropped && !/^import "derive\.macro"/m.test(source)) continue;
        const where = `${version}, ${door}, TypeScript ${order}`;
        expect({ where, outcome: result.outcome }).toEqual({ where, outcome });
      }
    }
  }
}

testFixtures(path.join(__dirname, "../__fixtures__"), {
  test: (name, body) => name.startsWith(process.env.FIXTURES ?? "") && test(name, body),
  compile(fixture) {
    const { source, filename, envName } = fixture;
    const options = { ...fixture.options, filename, envName };
    const diagnostics = diagnose(source, options);
    if (diagnostics.some(({ severity }) => severity === "error")) {
      checkEverywhere(fixture, () => diagnostics);
      return expand(source, options);
    }
    const code = expand(source, options);
    checkEverywhere(fixture, (setup) => compile(code, fixture, setup, (types) => types).outcome);
    return { code, warnings: diagnostics };
  },
});
