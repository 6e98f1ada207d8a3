import assert from "node:assert/strict";
import { transformSync } from "@babel/core";
import Ajv from "ajv/dist/2020.js";
import { createProject } from "../support/project.mjs";

/** Compiles each TypeScript file of a new project to an ES module beside it. */
export function compileProject(files) {
  const project = createProject({ "package.json": { type: "module" }, ...files });
  for (const [name, source] of Object.entries(files)) {
    const { code } = transformSync(source, {
      filename: project.path(name),
      configFile: false,
      plugins: ["derive.macro/babel"],
      presets: [["@babel/preset-typescript", { allowDeclareFields: true }]],
    });
    project.write({ [name.replace(/\.ts$/, ".js")]: code });
  }
  return project;
}

/** A companion for a package's type, its size in bytes, and a check of all its derives on one document. */
export async function deriveOn(type, source) {
  const project = compileProject({
    "main.ts": `
      import derive from "derive.macro";
      import type { ${type} } from "${source}";
      export default derive<${type}>(["Serialize", "Deserialize", "JsonSchema", "Clone", "PartialEq", "Debug"]);`,
  });
  const { default: Type } = await import(project.path("main.js"));
  const ajv = new Ajv({ validateFormats: false, inlineRefs: false, code: { optimize: false } });
  const accepts = ajv.compile(Type.jsonSchema());
  const tryAll = (json) => {
    const result = Type.tryFromJSON(json);
    assert.equal(accepts(json), result.ok, "the schema and the reader must agree");
    if (!result.ok) return result;
    const copy = Type.clone(result.value);
    assert.deepEqual(copy, result.value);
    assert.ok(Type.equals(copy, result.value));
    const written = JSON.parse(JSON.stringify(Type.toJSON(copy)));
    assert.deepEqual(Type.fromJSON(written), result.value);
    return { ...result, written };
  };
  return { Type, tryAll, size: project.read("main.js").length };
}
