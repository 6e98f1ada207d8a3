// One function for each tool, which finds it in the project and plans its set-up.
import fs from "node:fs";
import path from "node:path";
import * as t from "@babel/types";
import { ENV_FILE } from "../../model/modules/files.ts";
import { installed } from "../../node/packages.ts";
import { withReferences } from "../../node/tsconfig.ts";
import { calleeName, type Document, Unsure } from "./document.ts";
import type { Plan } from "./plan.ts";
import { scripts } from "./scripts.ts";

const configs = (plan: Plan, tool: string): string[] =>
  plan.find(new RegExp(`^${tool}\\.config(\\.\\w+)?\\.[cm]?[jt]s$`));

export const hasTypeScript = (plan: Plan): boolean => plan.find(/^tsconfig\.json$/).length > 0;

/** Notes a tool, and gives those of its configs that do not name `entry` yet. */
function pending(plan: Plan, tool: string, files: string[], entry: string): string[] {
  if (files.length > 0) plan.tools.add(tool);
  return files.filter(
    (name) => !new RegExp(`["'\`]derive\\.macro/${entry}["'\`]`).test(plan.read(name)),
  );
}

const pluginCall = (plan: Plan): string => (hasTypeScript(plan) ? "({ dts: true })" : "()");

function addPlugin(plan: Plan, tool: string, files: string[], entry: string): void {
  const advice = `import derive from "derive.macro/${entry}";\nplugins: [derive${pluginCall(plan)}]`;
  for (const name of pending(plan, tool, files, entry)) {
    plan.edit(name, advice, (file) =>
      file.push(
        ["plugins"],
        file.addImport(`derive.macro/${entry}`, "derive") + pluginCall(plan),
        "first",
      ),
    );
  }
}

function bundlers(plan: Plan): void {
  const [vite, vitest] = [configs(plan, "vite"), configs(plan, "vitest")];
  addPlugin(plan, "Vite", vite, "vite");
  // One that merges Vite's config has the plugin from there.
  addPlugin(
    plan,
    "Vitest",
    vitest.filter((name) => !/["']\.\/vite\.config/.test(plan.read(name))),
    "vite",
  );
  const unconfigured =
    plan.runs(/\bvite(\s|$)/) && vite.length === 0
      ? "Vite"
      : plan.uses("vitest") && vite.length + vitest.length === 0 && "Vitest";
  if (unconfigured) {
    plan.tools.add(unconfigured);
    const text = `import derive from "derive.macro/vite";\n\nexport default { plugins: [derive${pluginCall(plan)}] };\n`;
    plan.create(`${unconfigured.toLowerCase()}.config.mjs`, text);
  }
  addPlugin(plan, "Rollup", configs(plan, "rollup"), "rollup");
  addPlugin(
    plan,
    "webpack",
    plan.find(/^webpack\.(config|common)(\.\w+)?\.[cm]?[jt]s$/),
    "webpack",
  );
  addPlugin(plan, "Rspack", configs(plan, "rspack"), "rspack");
  const isSetUp = plan
    .find(/\.[cm]?[jt]s$/)
    .some((name) => plan.read(name).includes("derive.macro/esbuild"));
  if (plan.runs(/\besbuild\b/) && !isSetUp) {
    plan.tools.add("esbuild");
    plan.steps.push(
      'esbuild takes plugins only through its API. Add this to the call of `build`:\n    import derive from "derive.macro/esbuild";\n    plugins: [derive()]',
    );
  }
}

const NEXT_FILES = "*.{js,jsx,mjs,ts,tsx,mts}";
const NEXT_RULE = `{
  condition: { all: [{ not: "foreign" }, { content: /derive/ }] },
  loaders: ["derive.macro/loader"],
}`;
const NEXT_WEBPACK = `(config) => {
  config.module.rules.push({ test: /\\.[cm]?[jt]sx?$/, enforce: "pre", loader: "derive.macro/loader" });
  return config;
}`;

function next(plan: Plan): void {
  if (!plan.uses("next")) return;
  plan.tools.add("Next.js");
  // Turbopack builds by default, and its rules have conditions, from version 16.
  const version = installed(plan.root, "next")?.version ?? plan.manifest.dependencies?.next ?? "";
  const isOld = Number(/\d+/.exec(version)?.[0]) < 16;
  const usesWebpack = isOld || plan.runs(/\bnext\b.*--webpack/);
  const rule = isOld ? '{ loaders: ["derive.macro/loader"] }' : NEXT_RULE;
  const parts = [
    `turbopack: { rules: { "${NEXT_FILES}": ${rule} } }`,
    ...(usesWebpack ? [`webpack: ${NEXT_WEBPACK}`] : []),
  ];
  const files = configs(plan, "next");
  if (files.length === 0)
    plan.create(
      "next.config.mjs",
      `export default {\n${parts.join(",\n").replace(/^/gm, "  ")},\n};\n`,
    );
  for (const name of pending(plan, "Next.js", files, "loader")) {
    plan.edit(name, parts.join(",\n"), (file) => {
      file.put(["turbopack", "rules", NEXT_FILES], rule);
      if (usesWebpack) file.put(["webpack"], NEXT_WEBPACK);
    });
  }
}

const JEST = '"derive.macro/jest"';
const JEST_FILES = "\\.[cm]?[jt]sx?$";

function setJestTransform(file: Document, outer: string[]): void {
  const over = (transformer: string): string =>
    `[${JEST}, { ${file.isJson ? '"transformer"' : "transformer"}: ${transformer} }]`;
  const [transform, preset] = ["transform", "preset"].map((key) => file.get(...outer, key));
  if (file.get(...outer, "projects")) throw new Unsure("it has `projects`");
  if (!transform) {
    if (preset && !t.isStringLiteral(preset, { value: "ts-jest" }))
      throw new Unsure("its preset has transforms of its own");
    // This is the preset's own pattern, which would otherwise stay in force.
    return file.put(
      [...outer, "transform", preset ? "^.+\\.tsx?$" : JEST_FILES],
      preset ? over('"ts-jest"') : JEST,
    );
  }
  const values = t.isObjectExpression(transform)
    ? transform.properties.flatMap((each) => (t.isObjectProperty(each) ? each.value : []))
    : [];
  const known = values.filter((each) =>
    /^\[?\s*["'](babel-jest|ts-jest|@swc\/jest)["']/.test(file.textOf(each)),
  );
  if (known.length === 0)
    throw new Unsure("its `transform` does not name babel-jest, ts-jest or @swc/jest");
  // From the end, so that the places of the others hold.
  for (const value of known.reverse()) {
    const name = t.isArrayExpression(value) ? value.elements[0]! : value;
    const text = file.textOf(value);
    if (file.textOf(name).includes("babel-jest")) file.set(name, JEST);
    else file.replace(value, over(text).replace(JEST, JEST.replaceAll('"', file.textOf(name)[0]!)));
  }
}

function jest(plan: Plan): void {
  const files = [
    ...configs(plan, "jest"),
    ...plan.find(/^jest\.config\.json$/),
    ...["test/jest-e2e.json"].filter((name) => plan.read(name)),
  ];
  if ("jest" in plan.manifest) files.push("package.json");
  if (plan.uses("react-scripts")) return;
  const transformer = ["ts-jest", "@swc/jest"].find((name) => plan.uses(name));
  const value = transformer ? `[${JEST}, { transformer: "${transformer}" }]` : JEST;
  const line = `transform: { ${JSON.stringify(JEST_FILES)}: ${value} }`;
  if (files.length === 0 && plan.uses("jest")) {
    plan.tools.add("Jest");
    plan.create("jest.config.cjs", `module.exports = {\n  ${line},\n};\n`);
  }
  for (const name of pending(plan, "Jest", files, "jest"))
    plan.edit(name, line, (file) =>
      setJestTransform(file, name === "package.json" ? ["jest"] : []),
    );
}

/** Only where Babel is run by itself: the adapters of the tools that run it notice more edits. */
function babel(plan: Plan): void {
  if (!plan.uses("@babel/cli", "@babel/register", "@babel/node")) return;
  const files = [
    ...configs(plan, "babel"),
    ...plan.find(/^(babel\.config\.json|\.babelrc(\.\w+)?)$/),
  ];
  for (const name of pending(plan, "Babel", files, "babel"))
    plan.edit(name, 'plugins: ["derive.macro/babel"]', (file) =>
      file.push(["plugins"], '"derive.macro/babel"', "first"),
    );
}

function metro(plan: Plan): void {
  const files = configs(plan, "metro");
  const start = 'const withDerive = require("derive.macro/metro");\n';
  if (files.length === 0 && plan.uses("expo")) {
    plan.tools.add("Metro");
    plan.create(
      "metro.config.js",
      `const { getDefaultConfig } = require("expo/metro-config");\n${start}\nmodule.exports = withDerive(getDefaultConfig(__dirname));\n`,
    );
  }
  for (const name of pending(plan, "Metro", files, "metro")) {
    plan.edit(name, `${start}module.exports = withDerive(config);`, (file) => {
      const wrap = file.addImport("derive.macro/metro", "withDerive");
      const config = file.exported();
      if (!t.isExpression(config)) throw new Unsure("it exports a declaration");
      file.replace(config, `${wrap}(${file.textOf(config)})`);
    });
  }
}

function bun(plan: Plan): void {
  if (!plan.uses("@types/bun", "bun-types") && plan.find(/^bunfig\.toml$/).length === 0) return;
  plan.tools.add("Bun");
  const preload = "derive-preload.ts";
  if (plan.read("bunfig.toml").includes(preload)) return;
  plan.create(
    preload,
    'import { plugin } from "bun";\nimport derive from "derive.macro/bun";\n\nawait plugin(derive());\n',
  );
  plan.create("bunfig.toml", `preload = ["./${preload}"]\n\n[test]\npreload = ["./${preload}"]\n`);
}

function eslint(plan: Plan): void {
  const advice =
    'import derive from "derive.macro/eslint";\nexport default [...others, derive.configs.recommended];';
  for (const name of pending(plan, "ESLint", configs(plan, "eslint"), "eslint")) {
    plan.edit(name, advice, (file) => {
      const item = `${file.addImport("derive.macro/eslint", "derive")}.configs.recommended`;
      const config = file.get()!;
      const last =
        t.isCallExpression(config) &&
        /^(defineConfig|config)$/.test(calleeName(config)) &&
        config.arguments.at(-1);
      if (last && !last.extra?.parenthesized) file.replace(last, `${file.textOf(last)}, ${item}`);
      else file.push([], item, "last");
    });
  }
}

function tsconfig(plan: Plan): void {
  const roots = plan.find(/^tsconfig(\.build)?\.json$/).map((name) => path.join(plan.root, name));
  const all = new Map(
    roots.flatMap((root) => withReferences(root)).map((each) => [each.path, each]),
  );
  for (const [file, config] of all) {
    plan.tools.add("TypeScript");
    const isForTools = config.list().files.every((each) => /\.config\.[cm]?[jt]s$/.test(each));
    const isEmpty = config.list().files.length === 0;
    if (
      !fs.existsSync(file) ||
      (isForTools && (!isEmpty || config.references.length > 0)) ||
      config.includes(path.join(file, "..", ENV_FILE))
    )
      continue;
    plan.edit(path.relative(plan.root, file), `"include": [..., "${ENV_FILE}"]`, (document) => {
      const key = ["include", "files"].find((each) => document.get(each));
      if (!key) throw new Unsure("it has no `include` of its own");
      document.push([key], `"${ENV_FILE}"`, "last");
    });
  }
}

function dependency(plan: Plan): void {
  if (!plan.manifest.dependencies?.["derive.macro"])
    plan.steps.push(
      "Run `npm install --save-prod derive.macro`, since generated code imports its runtime.",
    );
}

export const TOOLS: ((plan: Plan) => void)[] = [
  dependency,
  bundlers,
  next,
  metro,
  bun,
  babel,
  jest,
  scripts,
  tsconfig,
  eslint,
];
