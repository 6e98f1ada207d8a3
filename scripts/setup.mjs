// Makes a fresh clone ready: installs what is missing, and builds when dist/ is older than src/.
import { execSync } from "node:child_process";
import fs from "node:fs";

process.chdir(`${import.meta.dirname}/..`);
const modified = (file) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const run = (command) => execSync(command, { stdio: "inherit" });

if (modified("node_modules/.package-lock.json") < modified("package-lock.json")) {
  run("npm ci --ignore-scripts --loglevel=error");
}
const sources = fs.readdirSync("src", { recursive: true }).map((name) => modified(`src/${name}`));
if (modified("dist/runtime/index.js") < Math.max(...sources)) run("node scripts/build.mjs");
