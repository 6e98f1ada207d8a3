// npm run bench [-- SUITE[:PART]...] [-- --write]
import { execFileSync, execSync } from "node:child_process";
import fs from "node:fs";
import { parseArgs } from "node:util";

const SUITES = [
  "validators",
  "members",
  "libraries",
  "kind",
  "input",
  "expansion",
  "register",
  "scaling",
  "size",
  "startup",
];

// Kept results can make V8 allocate a literal in the old space, for whichever contender is unlucky,
// and that alone changes its time tenfold.
const flagsFor = (suite) => [
  "--expose-gc",
  ...(/^(validators|members|libraries)/.test(suite) ? ["--no-allocation-site-pretenuring"] : []),
];

process.chdir(import.meta.dirname);
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { write: { type: "boolean" }, child: { type: "boolean" } },
});
const unknown = positionals.find((name) => !SUITES.includes(name.split(":")[0]));
if (unknown) {
  console.error(`there is no suite \`${unknown}\`; the suites are ${SUITES.join(", ")}`);
  process.exit(2);
}

if (values.child) {
  const [name, part] = positionals[0].split(":");
  const { default: suite } = await import(`./suites/${name}.mjs`);
  console.log(JSON.stringify(await suite(part)));
} else {
  if (!fs.existsSync("node_modules"))
    execSync("npm ci --ignore-scripts --loglevel=error", { stdio: "inherit" });
  const results = new Map();
  for (const name of positionals.length > 0 ? positionals : SUITES) {
    // A process for each, so that one suite's garbage and compiled code cannot slow the next.
    const output = execFileSync(process.execPath, [...flagsFor(name), "run.mjs", "--child", name], {
      stdio: ["ignore", "pipe", "inherit"],
    });
    results.set(name, JSON.parse(output));
    console.log(`\n${results.get(name).text}`);
  }
  if (values.write) await (await import("./support/report.mjs")).writeReport(results);
}
