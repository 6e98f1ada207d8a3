// Each file in programs/ is written as a user would write it, and holds tests of what it derives.
// `PROGRAM=enums` and `BUILD=ES5` narrow the run.
import fs from "node:fs";
import path from "node:path";
import { BUILDS, runProgram } from "./support/builds.ts";

const folder = path.join(__dirname, "programs");
const programs = fs
  .readdirSync(folder)
  .filter((name) => /\.[jt]s$/.test(name) && name.includes(process.env.PROGRAM ?? ""));

/** The others have nothing that depends on how classes are compiled. */
const ABOUT_CLASSES = /^(ambient|constructors|errors|fields|hidden-state|inheritance|javascript)\./;

describe.each(programs)("%s", (name) => {
  const builds = ABOUT_CLASSES.test(name)
    ? [...Object.keys(BUILDS), ...(name.endsWith(".ts") ? ["tsc"] : [])]
    : ["native", "minified"];
  for (const build of builds.filter((each) => each.includes(process.env.BUILD ?? "")))
    describe(build, () => void runProgram(path.join(folder, name), build));
});
