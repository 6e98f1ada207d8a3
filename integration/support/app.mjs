// One small program that every host builds, and the edits and checks that go with it.
import assert from "node:assert/strict";
import { eventually } from "./project.mjs";

const address = (fields) => `
export interface Address { ${fields} }
export const COUNTRY = "NZ";
`;

const stamp = (text) => `
import { defineDerive, quote } from "derive.macro/toolkit";
export default defineDerive({
  name: "Stamp",
  expand: () => quote.members\`static stamp(): string { return "${text}"; }\`,
});
`;

const user = `import derive, { cfg, debug } from "derive.macro";
import { type Address, COUNTRY } from "./address";
import Stamp from "./stamp.derive";

export enum Role { Guest, Admin }

@derive("Debug", "Clone", "PartialEq", "Default", Stamp, cfg("production", "Hash"), cfg("tracing", "Copy"))
export class User {
  @debug({ redact: true }) password: string = "hunter2";
  country = COUNTRY;
  role: Role = Role.Admin;
  #visits = 1;
  home: Address;
  constructor(public name: string, home: Address) {
    this.home = home;
  }
  fail(): never {
    throw new Error("on purpose");
  }
}
`;

const shapes = `import derive from "derive.macro";

export type Shape = { kind: "Circle"; radius: number } | { kind: "Empty" };
export const Shape = derive<Shape>(["Debug", "PartialEq"]);

/** @derive Debug, Clone, PartialEq */
export class Point { x = 1; y = 2; }

export class Pixel extends Point { tags = new Set(["a"]); }
derive(Pixel, ["Debug", "Clone", "PartialEq"]);
`;

const report = `// @ts-nocheck
import { Pixel, Shape } from "./shapes";
import { User } from "./user";

export function report() {
  const ada = new User("Ada", { city: "Nelson" });
  const twin = ada.clone();
  return {
    user: twin.toDebugString(),
    pixel: new Pixel().clone().toDebugString(),
    shape: Shape.toDebugString({ kind: "Circle", radius: 2 }),
    isDeep: twin instanceof User && twin.equals(ada) && twin.home !== ada.home,
    home: User.default().home,
    stamp: User.stamp(),
    optional: ["hashCode", "copy"].filter((name) => name in ada),
  };
}
`;

const main = `import { report } from "./report";
import { User } from "./user";

console.log(JSON.stringify(report()));
if ((globalThis as any).process?.argv.includes("fail")) new User("", { city: "" }).fail();
`;

export const app = {
  "src/address.ts": address("city: string"),
  "src/stamp.derive.ts": stamp("first"),
  "src/user.ts": user,
  "src/shapes.ts": shapes,
  "src/report.ts": report,
  "src/main.ts": main,
  "tsconfig.json": {
    compilerOptions: {
      target: "es2022",
      module: "esnext",
      moduleResolution: "bundler",
      strict: true,
      sourceMap: true,
      skipLibCheck: true,
      types: [],
    },
    include: ["src"],
  },
};

/** Checks what `report()` gave, or its JSON. `changes` are what differs from a plain build. */
export function assertReport(actual, changes = {}) {
  assert.deepEqual(typeof actual === "string" ? JSON.parse(actual) : actual, {
    user: `User { password: <redacted>, country: "NZ", role: Admin, visits: 1, home: Address { city: "Nelson" }, name: "Ada" }`,
    pixel: `Pixel { x: 1, y: 2, tags: {"a"} }`,
    shape: "Circle { radius: 2 }",
    isDeep: true,
    home: { city: "" },
    stamp: "first",
    optional: [],
    ...changes,
  });
}

export const IN_PRODUCTION = { optional: ["hashCode"] };

/** Edits that change what user.ts expands to, and leave that file as it is. */
export const edits = [
  {
    files: { "src/address.ts": address("city: string; floor: number") },
    check: ({ home }) => assert.deepEqual(home, { city: "", floor: 0 }),
  },
  {
    files: { "src/stamp.derive.ts": stamp("second") },
    check: ({ stamp }) => assert.equal(stamp, "second"),
  },
];

/** Makes each edit in turn, and checks the report that `rebuild` then gives. */
export async function assertFollowsEdits(project, rebuild, { isWatched = false } = {}) {
  for (const { files, check } of edits) {
    const verify = async () => {
      const result = await rebuild();
      check(typeof result === "string" ? JSON.parse(result) : result);
    };
    if (isWatched) await saveUntil(project, files, verify);
    else {
      project.write(files);
      await verify();
    }
  }
}

/** A tool may report before it has begun to watch, so the files are saved again every few seconds. */
export function saveUntil(project, files, check) {
  let savedAt = 0;
  return eventually(() => {
    if (Date.now() - savedAt > 5000) {
      project.write(files);
      savedAt = Date.now();
    }
    return check();
  });
}

/** Two mistakes in one file. */
export const broken = {
  "src/user.ts": user.replace('"Debug"', '"Debgu"').replace('"Clone"', '"Cloen"'),
};

/** A mistake whose cure lies in the file that declares the type. */
export const brokenType = { "src/address.ts": address("city: string; open(): void; key: symbol") };

export function assertShowsErrors(output, place = /user\.ts:7:9/) {
  assert.match(output, place);
  assert.match(output, /there is no derive `Debgu`; did you mean `Debug`\?/);
  assert.match(output, /did you mean `Clone`\?/);
  assert.match(output, /7 [|│] @derive\("Debgu"/);
  assert.doesNotMatch(output, /at .*derive\.macro\/dist\/(expand|model)/);
}

/** Runs a build with source maps on, and checks where its stack trace points. */
export async function assertMapsBack(project, file) {
  const { output } = await project.attempt(`node --enable-source-maps ${file} fail`);
  assert.match(output, /Error: on purpose\n\s+at .*src\/user\.ts:18:\d+/);
}

/** A test that runs every line that the user wrote in `covered`, and none of the generated code. */
export const coverage = {
  "src/covered.ts": `import derive from "derive.macro";

@derive("Debug", "Clone", "Copy", "Eq", "Hash", "Ord", "Default")
export class Line {
  tags: string[] = [];
  width = 2;
  area() {
    return this.width * 2;
  }
}

export interface Size { w: number; h?: number }
export const Size = derive<Size>(["Debug", "Eq"]);

export enum Color { Red, Green }
derive(Color, ["FromPrimitive"]);
`,
  "src/partly.ts": `import derive from "derive.macro";

export class Partly {
  size = 1;
  unused() {
    return this.size;
  }
}
derive(Partly, ["Debug", "Clone"]);
`,
  "coverage.test.ts": `
import { Line } from "./src/covered";
import { Partly } from "./src/partly";
test("the user's own code", () => {
  expect(new Line().area()).toBe(4);
  expect(new Partly().clone().toDebugString()).toBe("Partly { size: 1 }");
});
`,
};

/** Generated code counts for nothing, and the user's untested method still counts. */
export function assertCoverage(project) {
  const summary = JSON.parse(project.read("coverage/coverage-summary.json"));
  const covered = summary[project.path("src/covered.ts")];
  assert.ok(covered.statements.total > 0);
  for (const kind of ["statements", "branches", "functions", "lines"])
    assert.equal(covered[kind].covered, covered[kind].total, JSON.stringify({ kind, covered }));
  const { functions, lines } = summary[project.path("src/partly.ts")];
  assert.equal(functions.total - functions.covered, 1);
  assert.ok(lines.covered < lines.total);
}

/** Functions in attributes: two that no test runs, and one that the expansion uses twice. */
export const attributeCoverage = {
  "src/checked.ts": `import derive, { ord, serde } from "derive.macro";

@derive("Deserialize", "Ord")
export class Checked {
  @serde({
    validate: (age: number) => {
      if (age < 0) throw new Error("negative");
    },
  })
  age = 1;
  /** @serde({ deserializeWith(json) { return String(json); } }) */
  name = "";
  @ord({
    with: (a: number, b: number) => {
      return b - a;
    },
  })
  rank = 1;
}
`,
  "checked.test.ts": `
import { Checked } from "./src/checked";
test("the order", () => expect(new Checked().compareTo(new Checked())).toBe(0));
`,
};

export function assertAttributeCoverage(project) {
  const { fnMap, f, statementMap, s } = JSON.parse(project.read("coverage/coverage-final.json"))[
    project.path("src/checked.ts")
  ];
  const lines = (places, counts, wasRun) =>
    Object.keys(places)
      .filter((id) => counts[id] > 0 === wasRun)
      .map((id) => (places[id].loc ?? places[id]).start.line);
  const missed = lines(statementMap, s, false);
  assert.ok(missed.includes(7), `the body of \`validate\` counts as run: ${missed}`);
  assert.ok(lines(statementMap, s, true).includes(15) && !missed.includes(15), `${missed}`);
  assert.deepEqual(new Set(lines(fnMap, f, false)), new Set([6, 11]));
}

/** For test runners: a test that writes the report to report.json. */
export const reportingTest = {
  "report.test.ts": `
import { writeFileSync } from "node:fs";
import { report } from "./src/report";
test("the report", () => writeFileSync("report.json", JSON.stringify(report())));
`,
};
