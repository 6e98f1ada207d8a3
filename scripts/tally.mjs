// Prints the last line of the CI script, from the results that jest and integration/run.mjs wrote.
import fs from "node:fs";

const total = { passed: 0, failed: 0 };
for (const file of process.argv.slice(2)) {
  // A runner that died wrote nothing, and a test file that cannot load has no tests to count.
  const results = fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")) : { failed: 1 };
  total.passed += results.passed ?? results.numPassedTests ?? 0;
  total.failed += results.failed ?? results.numFailedTests + results.numRuntimeErrorTestSuites;
}
console.log(`${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed > 0 ? 1 : 0;
