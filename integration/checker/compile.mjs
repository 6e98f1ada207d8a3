import assert from "node:assert/strict";
import { transformSync } from "@babel/core";
import ts from "typescript";
import { createProject } from "../support/project.mjs";

export const OPTIONS = { strict: true, target: "es2022", module: "nodenext", skipLibCheck: true };

export const projectWith = (files) =>
  createProject({
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions: OPTIONS },
    ...files,
  });

export const compile = (project, name) =>
  transformSync(project.read(name), {
    filename: project.path(name),
    configFile: false,
    compact: true,
    plugins: ["derive.macro/babel"],
    presets: ["@babel/preset-typescript"],
  });

/** Copies of a document with one part left out, or replaced by a value of another kind. */
function* mutationsOf(json) {
  for (const [key, value] of Object.entries(json)) {
    const withValue = (other) =>
      Object.assign(Array.isArray(json) ? [...json] : { ...json }, { [key]: other });
    // A missing `null` is read as `null`, where the checker wants it written.
    if (!Array.isArray(json) && value !== null)
      yield JSON.parse(JSON.stringify(withValue(undefined)));
    yield withValue(typeof value === "number" ? "wrong" : 7);
    if (typeof value === "object" && value)
      for (const inner of mutationsOf(value)) yield withValue(inner);
  }
}

/** Derives on a type, and has tsc and the derive judge a document and each of its mutations. */
export async function assertAgrees({ head, type, attributes = "{}", sample }) {
  const documents = [sample, ...mutationsOf(sample)];
  const project = projectWith({
    "main.ts": `import derive from "derive.macro"; ${head}
      export type Subject = ${type};
      export default derive<Subject>(["Deserialize"], ${attributes});`,
    "judge.ts": [
      'import type { Subject } from "./main.js";',
      ...documents.map((json, at) => `export const v${at}: Subject = ${JSON.stringify(json)};`),
    ].join("\n"),
  });
  const { code, metadata } = compile(project, "main.ts");
  project.write({ "main.js": code });
  const { default: Subject } = await import(project.path("main.js"));

  const program = ts.createProgram(
    [project.path("judge.ts")],
    ts.convertCompilerOptionsFromJson(OPTIONS, ".").options,
  );
  const judged = program.getSourceFile(project.path("judge.ts"));
  const refused = new Set(
    program
      .getSemanticDiagnostics(judged)
      .map(({ start }) => judged.getLineAndCharacterOfPosition(start).line - 1),
  );
  assert.ok(
    !refused.has(0) && refused.size > 0,
    "tsc must take the sample, and refuse some mutation",
  );
  const differing = documents.filter(
    (json, at) => Subject.tryFromJSON(json).ok === refused.has(at),
  );
  assert.deepEqual(differing, []);
  assert.deepEqual(Subject.fromJSON(sample), sample);
  return {
    usedChecker: metadata.derive.dependencies.some((file) =>
      file.endsWith("typescript/package.json"),
    ),
  };
}
