import fs from "node:fs";
import { createProject } from "./project.ts";

const manifest = (rest) => ({ "package.json": { dependencies: { "derive.macro": "1" }, ...rest } });

/** Runs `init --yes`, and holds it to changing nothing the second time. */
async function init(files) {
  const project = createProject({ ...manifest(), ...files });
  const { status, stdout, stderr } = await project.run("init --yes");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect((await project.run("init --yes")).stdout).toContain("nothing to edit");
  return { ...project, stdout };
}

test.each([
  [
    "vite.config.ts",
    "import { defineConfig } from 'vite' // why\n\nexport default defineConfig({\n  plugins: [react()],\n})\n",
    "import { defineConfig } from 'vite' // why\nimport derive from 'derive.macro/vite'\n\nexport default defineConfig({\n  plugins: [derive(), react()],\n})\n",
  ],
  [
    "vite.config.js",
    '\ufeffimport a from "a";\r\nexport default ({ mode }) => {\r\n\treturn {\r\n\t\tmode, // é\r\n\t};\r\n};\r\n',
    '\ufeffimport a from "a";\r\nimport derive from "derive.macro/vite";\r\nexport default ({ mode }) => {\r\n\treturn {\r\n\t\tmode,\r\n\t\tplugins: [derive()], // é\r\n\t};\r\n};\r\n',
  ],
  [
    "webpack.config.js",
    "// @ts-check\n/** @type {Config} */\nconst config = { plugins };\nconst derive = 1, plugins = [];\nmodule.exports = config;",
    '// @ts-check\nconst derive2 = require("derive.macro/webpack");\n\n/** @type {Config} */\nconst config = { plugins };\nconst derive = 1, plugins = [derive2()];\nmodule.exports = config;',
  ],
  [
    "rspack.config.ts",
    "export default {} satisfies Config;",
    'import derive from "derive.macro/rspack";\n\nexport default {plugins: [derive()]} satisfies Config;',
  ],
  [
    "metro.config.js",
    "const { a } = require('a');\nmodule.exports = merge(a, {});",
    "const { a } = require('a');\nconst withDerive = require('derive.macro/metro');\nmodule.exports = withDerive(merge(a, {}));",
  ],
  [
    "eslint.config.js",
    'import js from "js";\nexport default defineConfig([\n  js,\n]);',
    'import js from "js";\nimport derive from "derive.macro/eslint";\nexport default defineConfig([\n  js,\n  derive.configs.recommended,\n]);',
  ],
  [
    "eslint.config.mjs",
    'import ts from "ts";\nexport default ts.config(a, ...b);',
    'import ts from "ts";\nimport derive from "derive.macro/eslint";\nexport default ts.config(a, ...b, derive.configs.recommended);',
  ],
  [
    "jest.config.js",
    "module.exports = { transform: { a: ['ts-jest', { x: 1 }], b: 'babel-jest', c: 'css' } };",
    "module.exports = { transform: { a: ['derive.macro/jest', { transformer: ['ts-jest', { x: 1 }] }], b: 'derive.macro/jest', c: 'css' } };",
  ],
  [
    "jest.config.json",
    '{ "transform": { "ts$": "@swc/jest" } }',
    '{ "transform": { "ts$": ["derive.macro/jest", { "transformer": "@swc/jest" }] } }',
  ],
  [
    "tsconfig.json",
    '{\n  /* kept */\n  "include": ["src",], // too\n}',
    '{\n  /* kept */\n  "include": ["src", "derive-env.d.ts",], // too\n}',
  ],
])("%s is edited, and keeps its style", async (name, before, after) => {
  expect((await init({ [name]: before })).read(name)).toBe(after);
});

test.each([
  ["vite.config.js", "export default { ...base };", "`...base` may set `plugins`"],
  ["vite.config.js", "export default { plugins: make() };", "not written out as an array"],
  ["vite.config.js", "export default merge(a, b);", "not written out as an object"],
  ["vite.config.js", "export default () => { if (a) return b; return {}; };", "as an object"],
  ["vite.config.js", "const c = {}; c.plugins = []; export default c;", "as an object"],
  [
    "vite.config.js",
    "const plugins = []; export default ({ plugins }) => ({ plugins });",
    "as an array",
  ],
  ["vite.config.js", "export default {", "cannot be parsed"],
  ["vite.config.js", "", "does not export one config"],
  ["vite.config.js", Buffer.from("export default {}; // é", "latin1"), "not UTF-8"],
  ["vite.config.js", Buffer.from("\ufeffexport default {};", "utf16le"), "not UTF-8"],
  ["jest.config.js", 'module.exports = { preset: "jest-expo" };', "its preset"],
])("%s is left alone: %s", async (name, text, reason) => {
  const project = await init({ [name]: text });
  expect(fs.readFileSync(project.path(name))).toEqual(Buffer.from(text));
  expect(project.stdout).toContain(reason);
  expect(project.stdout).toMatch(/Add this yourself:\n.*derive\.macro\//);
});

test.each([
  ["tsc -b && vite build", "derive-macro build && vite build"],
  [
    "rimraf dist; NODE_ENV=production tsc -p a.json --watch",
    "rimraf dist; NODE_ENV=production derive-macro build -p a.json --watch",
  ],
  ["tsx watch a.ts", "tsx watch --import derive.macro/register a.ts"],
  ["node --import tsx --test", "node --import derive.macro/register --import tsx --test"],
  ["A=1 vue-tsc -b && vite build", "derive-macro types && A=1 vue-tsc -b && vite build"],
  [
    "nest start --debug --watch",
    "node --inspect --watch --import derive.macro/register src/main.ts",
  ],
  ["derive-macro types && tsc", "derive-macro types && derive-macro build"],
  ["node dist/main.js && echo 'a && tsc' && tsc-alias", undefined],
  ["tsc a.ts", undefined],
])("the script `%s`", async (before, after = before) => {
  const project = await init({ ...manifest({ scripts: { a: before } }), "tsconfig.json": {} });
  expect(JSON.parse(project.read("package.json")).scripts.a).toBe(after);
});

test("a Nest project with compiler plugins keeps its scripts, and gets advice", async () => {
  const project = await init({
    ...manifest({ scripts: { build: "nest build" } }),
    "nest-cli.json": { compilerOptions: { plugins: ["@nestjs/swagger"] } },
  });
  expect(project.read("package.json")).toContain("nest build");
  expect(project.stdout).toContain("The script `build` would run code unexpanded");
});

test("it shows the edits, and makes them only when told to", async () => {
  const config = "export default {\n  plugins: [],\n};\n";
  const project = createProject({ "vite.config.js": config });
  const { stdout } = await project.run("init");
  expect(stdout).toContain("-   plugins: [],\n+   plugins: [derive()],");
  expect(stdout).toContain("npm install --save-prod derive.macro");
  expect(stdout).toContain("a redacted field would be printed");
  await project.run("init", { confirm: async () => false });
  expect(project.read("vite.config.js")).toBe(config);
  await project.run("init", { confirm: async () => true });
  expect(project.read("vite.config.js")).toContain("derive()");
});

test("`check` warns where a doc comment alone hides a field", async () => {
  const user = "/** @derive Debug */\nexport class User { /** @debug(redact) */ password = ''; }";
  const project = createProject({ "user.ts": user });
  const silent = await project.run("check");
  expect(silent.status).toBe(0);
  expect(silent.stderr).toMatch(/user\.ts:1:\d+: warning: this class hides a field/);
  expect(silent.stdout).toContain("note: doc comments, as in user.ts,");
  project.write({
    "user.ts": `import derive from "derive.macro";\n${user.replace("/** @derive Debug */", '@derive("Debug")')}`,
  });
  expect(await project.run("check")).toEqual({
    status: 0,
    stdout: "Checked 1 file with derives: no errors.\n",
    stderr: "",
  });
});
