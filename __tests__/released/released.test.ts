// What is released keeps working. scripts/record-release.mjs writes names.json, which only grows,
// and output/, which is never edited: it stands for the code in libraries that users have published.
import fs from "node:fs";
import path from "node:path";
import * as runtime from "derive.macro/runtime";
import { createProject } from "../cli/project.ts";
import { exportsOf } from "./exports.js";
import names from "./names.json";

const missing = (released, today = []) => released.filter((name) => !today.includes(name));

describe("names", () => {
  const today = exportsOf(path.resolve(__dirname, "../.."));

  test.each(Object.entries(names.exports))("%s keeps its exports", (entry, released) => {
    expect(Object.keys(today)).toContain(entry);
    expect(missing(released, today[entry])).toEqual([]);
  });

  test.each(Object.entries(names.flags))("`%s` keeps its flags", async (command, released) => {
    const { stdout } = await createProject().run(`${command} --help`);
    expect(missing(released, stdout.match(/--?[\w-]+/g))).toEqual([]);
  });
});

function runOutput(file, loaded) {
  if (loaded.has(file)) return loaded.get(file).exports;
  const module = { exports: {} };
  loaded.set(file, module);
  const importFrom = (specifier) => {
    if (specifier === "derive.macro/runtime") return runtime;
    if (!specifier.startsWith(".")) return jest.requireActual(specifier);
    return runOutput(path.resolve(file, "..", `${specifier}.js`), loaded);
  };
  const code = `${fs.readFileSync(file, "utf8")}\n//# sourceURL=${file}`;
  const body = new Function("exports", "module", "require", "build", "jest", code);
  body(module.exports, module, importFrom, "native", jest);
  return module.exports;
}

const output = path.join(__dirname, "output");
describe.each(fs.readdirSync(output))("output of %s", (release) => {
  const programs = fs
    .readdirSync(path.join(output, release))
    .filter((name) => name.endsWith(".js"));
  describe.each(programs)(
    "%s",
    (name) => void runOutput(path.join(output, release, name), new Map()),
  );
});
