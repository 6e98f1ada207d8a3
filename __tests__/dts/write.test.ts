// What the file says to TypeScript is tested in agreement.test.ts and in integration/types.
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { createProject, FIELD_LIST } from "../cli/project.ts";

const ENV = "derive-env.d.ts";
const model = (name, derives = "Clone") =>
  `/** @derive ${derives} */\nexport class ${name} { x = 0 }\n`;
const typed = (project, file = ENV) => project.read(file).match(/(?<=^ {2}interface )\w+/gm);

test("it follows the tsconfig's files, include and exclude, through extends", async () => {
  const project = createProject({
    "base.json": `\ufeff// Comments are allowed.\n{ "include": ["src", "*.d.ts"], "exclude": ["**/*.test.ts"], }`,
    "tsconfig.json": { extends: "./base.json", files: ["tools/named.mts"] },
    "src/a.ts": model("A"),
    "src/deep/b.tsx": model("B"),
    "src/a.test.ts": model("Excluded"),
    "src/script.js": model("NoAllowJs"),
    "src/unrelated.ts": "this is not parsed (",
    "tools/named.mts": model("Named"),
    "tools/other.ts": model("Outside"),
  });
  expect(await project.run("types")).toEqual({ status: 0, stdout: `Wrote ${ENV}.\n`, stderr: "" });
  expect(typed(project)).toEqual(["A", "B", "Named"]);
  expect(project.read(ENV)).toContain('declare module "./tools/named.mjs"');
});

test("it follows references, and says which config leaves the file out", async () => {
  const project = createProject({
    "tsconfig.json": { files: [], references: [{ path: "tsconfig.app.json" }, { path: "lib" }] },
    "tsconfig.app.json": { include: ["src"] },
    "lib/tsconfig.json": {},
    "src/a.ts": model("A"),
    "lib/b.ts": model("B"),
  });
  const { stderr } = await project.run("types");
  expect([typed(project), typed(project, `lib/${ENV}`)]).toEqual([["A"], ["B"]]);
  expect(stderr.match(/\S+ does not include/g)).toEqual(["tsconfig.app.json does not include"]);
});

test("the text is the same in any folder and environment, and is written only when it changes", async () => {
  const files = { "tsconfig.json": {}, "a.ts": model("A", "Clone, cfg(test, Hash)") };
  const [first, second] = [createProject(files), createProject(files)];
  await first.run("types");
  await second.run("types", { envName: "test" });
  expect(second.read(ENV)).toBe(first.read(ENV));

  first.write({ [ENV]: first.read(ENV).replaceAll("\n", "\r\n") });
  const { ino } = fs.statSync(first.path(ENV));
  expect((await first.run("types")).stdout).toContain("up to date");
  expect(fs.statSync(first.path(ENV)).ino).toBe(ino);
});

test("--check fails while the file is missing or stale, and writes nothing", async () => {
  const project = createProject({ "tsconfig.json": {}, "a.ts": model("A") });
  expect((await project.run("types --check")).status).toBe(1);
  expect(fs.existsSync(project.path(ENV))).toBe(false);
  await project.run("types");
  expect((await project.run("types --check")).status).toBe(0);
  project.write({ "a.ts": model("A", "Hash") });
  const { status, stderr } = await project.run("types --check");
  expect([status, stderr]).toEqual([1, expect.stringContaining("out of date")]);
  expect(project.read(ENV)).not.toContain("hashCode");
});

test("a file with errors keeps its types, and the others get theirs", async () => {
  const project = createProject({ "tsconfig.json": {}, "a.ts": model("A"), "b.ts": model("B") });
  await project.run("types");
  project.write({
    "a.ts": `${model("A")}let = ;`,
    "b.ts": model("B", "Clnoe"),
    "c.ts": model("C"),
  });
  const { status, stderr } = await project.run("types");
  expect(status).toBe(1);
  expect(stderr).toMatch(/a\.ts:3:\d+: syntax error[^]*b\.ts:1:13: there is no derive `Clnoe`/);
  expect(typed(project)).toEqual(["A", "B", "C"]);
});

test("members have the doc comments of their templates", async () => {
  const project = createProject({ "tsconfig.json": {}, "a.ts": model("A", "Clone, Default") });
  await project.run("types");
  expect(project.read(ENV)).toMatch(/\/\*\* A deep copy.*\*\/\n +clone\(\): this;/);
  expect(project.read(ENV)).toMatch(/\*\/\n +function _default\(/);
});

test("it makes known the names that the `derives` option adds", async () => {
  const project = createProject({
    "tsconfig.json": {},
    "list.derive.ts": FIELD_LIST,
    "a.ts": model("A", "FieldList"),
  });
  await project.run("types --derives list.derive.ts");
  expect(project.read(ENV)).toMatch(/"FieldList": true[^]*function fieldList\(\): string\[\]/);
});

describe("where an augmentation cannot reach", () => {
  const adviceFor = async (source) => {
    const text = `import derive, { type Derived } from "derive.macro";\n${source}`;
    const { status, stderr } = await createProject({ "tsconfig.json": {}, "a.ts": text }).run(
      "types",
    );
    expect(status).toBe(0);
    return stderr;
  };

  test.each([
    [
      `@derive("Debug", "Clone") class Box<T> { x?: T }`,
      `\n    interface Box<T> extends Derived<Box<T>, "Debug" | "Clone"> {}\n`,
    ],
    [`@derive("Clone", "Default") class A {}`, "leaves `default`, which only an export can have"],
    [`/** @derive Clone */ interface A {}`, 'const A = derive<A>()(["Clone"]);'],
    [`export const enum E { A } derive(E, ["Hash"]);`, 'const Es = derive(E, ["Hash"]);'],
    [`export const O = { A: 1 } as const; derive(O, ["Hash"]);`, "`O` is an object"],
  ])("%s", async (source, advice) => {
    expect(await adviceFor(source)).toContain(advice);
  });

  test.each([
    `@derive("Eq") class A {} interface A extends Derived<A, "Eq"> {}`,
    `const A = derive(class {}, ["Clone", "Default"]);`,
    `enum E { A } const Es = derive(E, ["Hash"]);`,
  ])("nothing is said of %s", async (source) => {
    expect(await adviceFor(source)).toBe("");
  });
});

test("--watch follows edits, new folders, imported types and removals, and outlives errors", async () => {
  const project = createProject({ "tsconfig.json": {}, "a.ts": model("A") });
  const controller = new AbortController();
  const { output, status } = project.start("types --watch", { signal: controller.signal });
  const until = async (test) => {
    for (let tries = 0; tries < 1000 && !test(); tries++) await sleep(20);
    expect(test()).toBe(true);
  };
  const shows = (text) => until(() => project.read(ENV).includes(text));
  try {
    await until(() => output.stdout.includes("Watching"));
    project.write({ "a.ts": model("A", "Hsah") });
    await until(() => output.stderr.includes("a.ts:1:13"));
    project.write({ "tsconfig.json": { extends: "./missing.json" } });
    await until(() => output.stderr.includes("missing.json"));
    project.write({
      "tsconfig.json": {},
      "a.ts": `import { Base } from "./new/base"; /** @derive Copy */ export class A extends Base {}`,
      "new/base.ts": "export class Base { first = 1 }",
      "new/b.ts": model("B", "Hash"),
    });
    await shows("first");
    await shows("hashCode");
    project.write({ "new/base.ts": "export class Base { second = 1 }" });
    await shows("second");
    fs.rmSync(project.path("new/b.ts"));
    await until(() => !project.read(ENV).includes("hashCode"));
  } finally {
    controller.abort();
  }
  expect(await status).toBe(0);
});
