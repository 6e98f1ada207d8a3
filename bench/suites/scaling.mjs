// How an expansion grows with ten times the classes, fields or variants.
import { DIST, require } from "../support/compile.mjs";
import { table } from "../support/format.mjs";
import { bestTime, growth, retainedBy } from "../support/growth.mjs";
import { EIGHT_FIELDS } from "./expansion.mjs";

const TAG = "/** @derive Debug, Clone, PartialEq, Hash, Ord, Serialize, Deserialize */";
const TYPES = ["number", "string", "boolean", "string[]", "Date"];
const repeat = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

const SOURCES = {
  "Classes, 30 to 300": (scale) =>
    repeat(30 * scale, (n) => `${TAG} export class C${n} ${EIGHT_FIELDS}`),
  "Fields, 200 to 2,000": (scale) =>
    `${TAG} export class Wide { ${repeat(200 * scale, (n) => `f${n}!: ${TYPES[n % 5]};`)} }`,
  "Variants, 100 to 1,000": (scale) =>
    `${TAG} export type Many = ${repeat(100 * scale, (n) => `| { kind: "V${n}"; value: ${TYPES[n % 5]} }`)};`,
};

export default function scaling() {
  const { expand } = require(`${DIST}/testing/index.js`);
  const { SnippetProject } = require(`${DIST}/testing/project.js`);
  const rows = Object.entries(SOURCES).map(([name, sourceFor]) => {
    const [large, small] = [10, 1].map(sourceFor).map((source) => ({
      time: bestTime(() => expand(source)),
      memory: retainedBy(() => new SnippetProject(source, {}).expand()),
      output: expand(source).length,
    }));
    return [name, ...["time", "memory", "output"].map((cost) => growth(small[cost], large[cost]))];
  });
  return { text: table(["Ten times the input (target: 12×)", "Time", "Memory", "Output"], rows) };
}
