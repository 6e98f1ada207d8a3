import { Adapter, toLog } from "../../src/hosts/adapter.ts";
import { fingerprint } from "../../src/hosts/options.ts";
import { defineDerive, quote } from "../../src/toolkit/index.ts";

const POINT = "/** @derive FieldCount */ export class Point { x = 0; }";

function expand(text, id = "/app/point.ts", options = {}) {
  const adapter = new Adapter(options);
  adapter.build.cwd = "/app";
  return adapter.expand(text, id);
}

test.each(["a.js", "a.jsx", "a.mjs", "a.cts", "a.tsx", "a.ts?t=1", "a.ts?worker_file&type=module"])(
  "%s is expanded",
  (name) => expect(expand(POINT, `/app/${name}`).output.code).toContain("static fieldCount()"),
);

test.each([
  "/app/a.css",
  "/app/a.ts?raw",
  "/app/a.ts?url",
  "/app/a.ts?worker&inline",
  "\0/app/a.ts",
  "/app/node_modules/a/a.js",
])("%j is left alone", (id) => expect(expand(POINT, id)).toBeUndefined());

test("a file that asks for no derive is not parsed", () => {
  expect(expand("const derived = @@@;")).toBeUndefined();
});

test("`include` and `exclude` pick the files, also when they are global", () => {
  const adapter = new Adapter({ include: /src/g, exclude: /vendor/g });
  const ids = ["/src/a.ts", "/src/b.ts", "/src/vendor/a.ts", "/src/vendor/b.ts", "/c.ts"];
  expect(ids.filter((id) => adapter.covers(id))).toEqual(["/src/a.ts", "/src/b.ts"]);
});

test.each([
  [
    "a.tsx",
    "const view = <T,>(text: T) => <b>{text satisfies T}</b>;",
    /<T,>\(text: T\) => <b>\{text satisfies T\}/,
  ],
  ["a.ts", "const n = <number>value;", /<number> ?value/],
  ["a.ts", "class A { constructor(@Inject() readonly b: B) {} }", /@Inject\(\)\s+readonly b: B/],
  [
    "a.ts",
    "export @sealed class A { @state accessor b = 1; }",
    /export @sealed\s+class A[^]*accessor b/,
  ],
  ["a.ts", `import data from "./a.json" with { type: "json" };`, /with \{ type: "json" \}/],
  ["a.ts", `import defer * as late from "./late";`, /import defer \* as late/],
  ["a.ts", `import data from "./a.json" assert { type: "json" };`, /with \{ type: "json" \}/],
  ["a.ts", "await using file = await open();", /await using file/],
  [
    "a.js",
    `import(/* webpackChunkName: "b" */ "./b");`,
    /import\(\/\* webpackChunkName: "b" \*\/ ?"\.\/b"\)/,
  ],
  ["a.js", `#!/usr/bin/env node\n"use client";`, /^#!\/usr\/bin\/env node\n"use client";/],
])("in %s, %j is left to the host", (name, source, kept) => {
  const { output, errors } = expand(`${source}\n${POINT}`, `/app/${name}`);
  expect(errors).toEqual([]);
  expect(output.code).toMatch(kept);
});

test("a warning comes with the output", () => {
  const { output, warnings } = expand(`/** @derive StateMachine */ enum Door { Open, Lost }`);
  expect(output.code).toContain("canTransition");
  expect(warnings[0].text).toMatch(/^point\.ts:1:\d+: warning: .*`Lost`/);
});

test("a host gets a file's errors as one log, placed at the first", () => {
  const { output, errors } = expand("/** @derive Debgu, Cloen */ class A {}");
  const { message, loc, frame } = toLog(errors);
  expect(output).toBeUndefined();
  expect(message).toBe("point.ts:1:13: there is no derive `Debgu`; did you mean `Debug`?");
  expect(loc).toMatchObject({ line: 1, column: 12 });
  expect(frame).toContain("point.ts:1:20: there is no derive `Cloen`");
});

test.each([
  [{ exlude: /a/ }, "no option `exlude`; did you mean `exclude`?"],
  [{ feature: [] }, "no option `feature`; did you mean `features`?"],
  [
    { babel: {} },
    "its options are `features`, `derives`, `isolated`, `dts`, `include` and `exclude`",
  ],
  [{ exclude: "vendor/**" }, "the `exclude` option of derive.macro must be a regular expression"],
  [{ dts: 1 }, "the `dts` option of derive.macro must be"],
  [{ features: "a" }, "the `features` option of derive.macro must be"],
])("the options %p are refused", (options, message) => {
  expect(() => new Adapter(options)).toThrow(message);
});

test("the fingerprint changes with whatever changes the output", () => {
  const one = defineDerive({ name: "N", expand: () => quote.members`n() { return 1; }` });
  const two = defineDerive({ name: "N", expand: () => quote.members`n() { return 2; }` });
  const all = [{}, { features: ["a"] }, { isolated: true }, { derives: [one] }, { derives: [two] }];
  expect(new Set(all.map(fingerprint)).size).toBe(all.length);
  expect(fingerprint({ features: ["a"] })).toBe(fingerprint({ features: ["a"] }));
});
