// Runs the suites in this folder against the packed package. README.md says how.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { npm, stage } from "./support/install.mjs";

const { values, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: { name: { type: "string" }, results: { type: "string" } },
});
const here = import.meta.dirname;
const repository = path.dirname(here);

// Outside the repository, so that nothing resolves to its node_modules by accident.
const checkout = createHash("sha256").update(repository).digest("hex").slice(0, 8);
const workspace = path.join(fs.realpathSync(os.tmpdir()), `derive-macro-integration-${checkout}`);

function findTests() {
  return fs
    .readdirSync(here)
    .filter((suite) => fs.existsSync(path.join(here, suite, "package.json")))
    .map((suite) => ({
      suite,
      files: fs
        .readdirSync(path.join(here, suite))
        .filter((file) => file.endsWith(".test.mjs"))
        .filter((file) => !filters.length || filters.some((f) => `${suite}/${file}`.includes(f))),
    }))
    .filter(({ files }) => files.length > 0);
}

function pack() {
  // `npm run setup` has built dist/ already.
  const output = npm(["pack", "--ignore-scripts", "--pack-destination", workspace], repository);
  return path.join(workspace, output.trim().split("\n").at(-1));
}

function runSuite({ suite, files }) {
  const folder = path.join(workspace, suite);
  stage(path.join(here, suite), folder);
  const report = path.join(workspace, `${suite}.tap`);
  const { status } = spawnSync(
    process.execPath,
    [
      "--test",
      "--test-concurrency=2",
      "--test-timeout=1200000",
      ...["--test-reporter=spec", "--test-reporter-destination=stdout"],
      ...["--test-reporter=tap", `--test-reporter-destination=${report}`],
      ...(values.name ? [`--test-name-pattern=${values.name}`] : []),
      ...files,
    ],
    { cwd: folder, stdio: "inherit" },
  );
  const tap = fs.readFileSync(report, "utf8");
  const count = (kind) => Number(new RegExp(`^# ${kind} (\\d+)$`, "m").exec(tap)?.[1] ?? 0);
  const failed = count("fail") + count("cancelled");
  return { passed: count("pass"), failed: status === 0 ? failed : Math.max(failed, 1) };
}

const suites = findTests();
if (suites.length === 0) {
  console.error(`No integration test matches ${filters.join(" or ")}.`);
  process.exit(1);
}
fs.mkdirSync(workspace, { recursive: true });
fs.cpSync(path.join(here, "support"), path.join(workspace, "support"), { recursive: true });
Object.assign(process.env, {
  DERIVE_REPOSITORY: repository,
  DERIVE_TARBALL: pack(),
  NEXT_TELEMETRY_DISABLED: "1",
  NO_COLOR: "1",
});

const total = { passed: 0, failed: 0 };
for (const each of suites) {
  console.log(`\n== ${each.suite} (in ${path.join(workspace, each.suite)})`);
  try {
    const { passed, failed } = runSuite(each);
    total.passed += passed;
    total.failed += failed;
  } catch (error) {
    console.error(`The suite ${each.suite} could not start: ${error.message}`);
    total.failed += 1;
  }
}
if (values.results) fs.writeFileSync(values.results, JSON.stringify(total));
console.log(`\nIntegration tests: ${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed > 0 ? 1 : 0;
