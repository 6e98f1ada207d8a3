// Builds dist/: CommonJS for what Babel loads, and the runtime in both module formats.
import { execFile } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import { rollup } from "rollup";

process.chdir(`${import.meta.dirname}/..`);
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

// `npm run typecheck` checks the types; leaving that out here keeps installs and tests quick.
const compile = (project) =>
  promisify(execFile)(process.execPath, [tsc, "--project", project, "--noCheck"]).catch((error) => {
    console.error(error.stdout || error);
    process.exit(1);
  });

fs.rmSync("dist", { recursive: true, force: true });
await Promise.all([compile("tsconfig.json"), compile("tsconfig.esm.json")]);
fs.writeFileSync("dist/esm/package.json", '{ "type": "module", "sideEffects": false }\n');

// One flat file, because tsc's re-exports are getters, which would slow every generated call.
const bundle = await rollup({ input: "dist/esm/runtime/index.js" });
for (const file of listScripts("dist/runtime")) fs.rmSync(file);
await bundle.write({ file: "dist/runtime/index.js", format: "cjs" });

function listScripts(folder) {
  const names = fs.readdirSync(folder, { recursive: true });
  return names.filter((name) => name.endsWith(".js")).map((name) => `${folder}/${name}`);
}
