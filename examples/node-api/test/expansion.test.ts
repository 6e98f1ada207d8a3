import fs from "node:fs";
import path from "node:path";
import { expand } from "derive.macro/testing";

// A snapshot shows in review what a change to the class, or an upgrade, does to the generated code.
test("what the metrics expand to", () => {
  const filename = path.join(__dirname, "../src/metrics.ts");
  expect(expand(fs.readFileSync(filename, "utf8"), { filename })).toMatchSnapshot();
});
