// How an expansion grows with ten times the classes, fields or variants.
import assert from "node:assert/strict";
import { EXPANDERS } from "../contenders/expanders.mjs";
import { DIST, require } from "../support/compile.mjs";
import { table } from "../support/format.mjs";
import { bestTime, growth, retainedBy } from "../support/growth.mjs";
import { EIGHT_FIELDS } from "./expansion.mjs";

const ANY =
  "Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize, JsonSchema, Stringify, Validate, Arbitrary";
const STRUCT = `${ANY}, Introspect, Kind, Copy, Default, FieldCount, FieldAccess, Builder, FromStrings`;
const ENUM = `${ANY}, Introspect, Kind, Variants, Display`;
const TYPES = ["number", "string", "boolean", "string[]", "Date"];
const repeat = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");
const fields = (count, type) => repeat(count, (n) => `f${n}!: ${type(n)};`);

/** Each has its smaller size, and its source for a size. */
const SHAPES = {
  Classes: [
    6,
    (size) => repeat(size, (n) => `/** @derive ${STRUCT} */ export class C${n} ${EIGHT_FIELDS}`),
  ],
  Fields: [
    60,
    (size) => `/** @derive ${STRUCT} */ export class Wide { ${fields(size, (n) => TYPES[n % 5])} }`,
  ],
  "Fields of a metric": [
    200,
    (size) => `/** @derive Metric */ export class Stats { ${fields(size, () => "number")} }`,
  ],
  "Fields of an error": [
    200,
    (size) =>
      `/** @derive Error\n @error("${repeat(size, (n) => `{f${n}}`).replaceAll("\n", " ")}") */ export class Failed extends Error { ${fields(size, () => "number")} }`,
  ],
  "Variants of a union": [
    30,
    (size) =>
      `/** @derive ${ENUM} */ export type Many = ${repeat(size, (n) => `| { kind: "V${n}"; value: ${TYPES[n % 5]} }`)};`,
  ],
  "Variants of an enum": [
    100,
    (size) =>
      `/** @derive ${ENUM}, FromPrimitive, ToPrimitive, StateMachine */ export enum State { ${repeat(size, (n) => `/** @transitions("V${(n + 1) % size}") */ V${n},`)} }`,
  ],
  Flags: [
    100,
    (size) =>
      `/** @derive Bitflags */ export enum Flags { ${repeat(size, (n) => `F${n} = ${n + 1},`)} }`,
  ],
};

export default function scaling() {
  const { BUILT_IN_DERIVES } = require(`${DIST}/derives/index.js`);
  const { SnippetProject } = require(`${DIST}/testing/project.js`);
  const expandForBundler = EXPANDERS.adapter();
  const samples = Object.values(SHAPES).map(([, sourceFor]) => sourceFor(1));
  for (const { name } of BUILT_IN_DERIVES) assert.match(samples.join(), RegExp(` ${name}\\b`));

  const rows = Object.entries(SHAPES).map(([name, [size, sourceFor]]) => {
    // The smaller runs ten times in each sample, so that both meet the garbage collector alike.
    const [large, small] = [10, 1].map((scale) => {
      const source = sourceFor(size * scale);
      const expandAll = () => Array.from({ length: 10 / scale }, () => expandForBundler(source));
      return {
        output: expandForBundler(source).length,
        time: bestTime(expandAll, 3) * scale,
        memory: retainedBy(() => new SnippetProject(source, {}).expand()),
      };
    });
    return [
      `${name}, ${size} to ${(size * 10).toLocaleString("en")}`,
      ...["time", "memory", "output"].map((cost) => growth(small[cost], large[cost])),
    ];
  });
  return { text: table(["Ten times the input", "Time", "Memory", "Output"], rows) };
}
