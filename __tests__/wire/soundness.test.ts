// Whenever the check calls an edit safe, values of the old type read whole as the new.
import fc from "fast-check";
import { run } from "derive.macro/testing";
import { nodeHost } from "../../src/node/host.ts";
import { addFile, emptyRecord, judge, parseRecord, printRecord } from "../../src/wire/record.ts";

/** A type's text, and samples of the JSON that its writer gives. */
const LEAVES = [
  ["string", ["a", "", "2026-01-05", "12"]],
  ["number", [1, 1.5, -3]],
  ["boolean", [true, false]],
  ["true", [true]],
  ['"a"', ["a"]],
  ['"a" | "b"', ["a", "b"]],
  ["1 | 2", [1, 2]],
  ["Date", ["2026-01-05T00:00:00.000Z"]],
  ["bigint", ["12"]],
  ["unknown", [{ x: [1] }, "a", null]],
  ["Positive", [1, 7.5]],
  ["Short", ["", "a"]],
];
const ALIASES =
  "/** @check({ minimum: 1 }) */ type Positive = number; /** @check({ maxLength: 1 }) */ type Short = string;";

const inField = (name, samples, more = {}) => samples.map((json) => ({ ...more, [name]: json }));
const WRAPPERS = [
  ([type, samples]) => [type, samples],
  ([type, samples]) => [`(${type})[]`, [[], [...samples, ...samples]]],
  ([type, samples]) => [`Set<${type}>`, samples.map((json) => [json])],
  ([type, samples]) => [`[${type}, number]`, samples.map((json) => [json, 1])],
  ([type, samples]) => [
    `[${type}, ...number[]]`,
    samples.flatMap((json) => [[json], [json, 1, 2]]),
  ],
  ([type, samples]) => [`(${type}) | null`, [...samples, null]],
  ([type, samples]) => [`(${type}) | number`, [...samples, 4]],
  ([type, samples]) => [
    `Record<string, ${type}>`,
    [...inField("a", samples), ...inField("z", samples)],
  ],
  ([type, samples]) => [`Map<string, ${type}>`, inField("b", samples)],
  ([type, samples]) => [`{ a: ${type} }`, inField("a", samples)],
  ([type, samples]) => [`{ a?: ${type} }`, [{}, ...inField("a", samples)]],
  ([type, samples]) => [
    `{ a: ${type}; b?: number }`,
    [...inField("a", samples), ...inField("a", samples, { b: 1 })],
  ],
  ([type, samples]) => [
    `{ a: ${type} } | { a: ${type}; b: string }`,
    [...inField("a", samples), ...inField("a", samples, { b: "" })],
  ],
  ([type, samples]) => [`{ is: "A"; a: ${type} }`, inField("a", samples, { is: "A" })],
  ([type, samples]) => [
    `{ is: "A"; a: ${type} } | { is: "B" }`,
    [...inField("a", samples, { is: "A" }), { is: "B" }],
  ],
];

const typeFrom = ([leaf, ...wrappers]) =>
  wrappers.reduce((inner, index) => WRAPPERS[index](inner), LEAVES[leaf]);

/** Many types in one file, since each file takes a while to compile. */
const sourceOf = (types) =>
  ALIASES +
  types
    .map(
      ([text], index) => `\n/** @derive Serialize, Deserialize */ export type T${index} = ${text};`,
    )
    .join("");

function recordOf(types) {
  const record = emptyRecord();
  const setting = { options: {}, host: nodeHost(), cwd: "/", envName: undefined };
  addFile(record, { path: "/types.ts", text: sourceOf(types) }, setting, "/");
  return parseRecord(printRecord(record));
}

test("on random edits", () => {
  const [leaf, wrapper] = [fc.nat(LEAVES.length - 1), fc.nat(WRAPPERS.length - 1)];
  const edit = fc.tuple(
    fc.tuple(leaf, wrapper, wrapper),
    fc.tuple(leaf, wrapper, wrapper),
    fc.nat(2),
  );
  const pairs = fc
    .sample(edit, {
      seed: Number(process.env.LAW_SEED ?? 5),
      numRuns: Number(process.env.LAW_RUNS ?? 600),
      unbiased: true,
    })
    .filter(([before, other, at]) => before[at] !== other[at])
    .map(([before, other, at]) => [typeFrom(before), typeFrom(before.with(at, other[at]))]);
  const verdicts = judge(
    recordOf(pairs.map(([before]) => before)),
    recordOf(pairs.map(([, after]) => after)),
  );
  const safe = verdicts
    .filter(({ findings }) => findings.length === 0)
    .map(({ name }) => pairs[Number(name.slice(1))]);
  expect(safe.length).toBeGreaterThan(pairs.length / 20);
  const types = run(sourceOf(safe.map(([, after]) => after)));
  safe.forEach(([[before, samples], [after]], index) => {
    const type = types[`T${index}`];
    const reread = samples.map((json) => {
      const result = type.tryFromJSON(json);
      return result.ok ? type.toJSON(result.value) : result.error.message;
    });
    expect({ before, after, json: reread }).toEqual({ before, after, json: samples });
  });
});
