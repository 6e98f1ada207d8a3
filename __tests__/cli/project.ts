import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { run } from "../../src/cli/run.ts";

const roots = [];
afterAll(() => roots.forEach((root) => fs.rmSync(root, { recursive: true })));

/** A project on disk, and the command run in it. An object is written as JSON. */
export function createProject(files = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "derive-macro-")));
  roots.push(root);
  const project = {
    path: (name) => path.join(root, name),
    read: (name) => fs.readFileSync(project.path(name), "utf8"),
    write(entries) {
      for (const [name, content] of Object.entries(entries)) {
        const isText = typeof content === "string" || Buffer.isBuffer(content);
        fs.mkdirSync(path.dirname(project.path(name)), { recursive: true });
        fs.writeFileSync(project.path(name), isText ? content : JSON.stringify(content));
      }
    },
    /** `output` grows while the command runs. */
    start(line, overrides = {}) {
      const output = { stdout: "", stderr: "" };
      const status = run(line.split(" ").filter(Boolean), {
        cwd: root,
        envName: "development",
        print: (text) => (output.stdout += `${text}\n`),
        warn: (text) => (output.stderr += `${text}\n`),
        color: { print: false, warn: false },
        ...overrides,
      });
      return { output, status };
    },
    async run(line, overrides = {}) {
      const { output, status } = project.start(line, overrides);
      return { status: await status, ...output };
    },
  };
  project.write({ "package.json": {}, ...files });
  return project;
}

export const FIELD_LIST = `
  import { defineDerive, quote } from "derive.macro/toolkit";
  export default defineDerive({
    name: "FieldList",
    description: "the names of the fields",
    expand: (input) => quote.members\`static fieldList() { return \${input.fields.map((field) => field.name)}; }\`,
  });
`;
