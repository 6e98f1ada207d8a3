// What a program pays to load 100 types and read one value of each.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { BENCH, DIST, require, stripTypes } from "../support/compile.mjs";
import { duration, table } from "../support/format.mjs";
import { derivedModels, PEER_MODELS, sampleOf } from "../support/models.mjs";
import { bundle } from "./size.mjs";

const { expand } = require(`${DIST}/testing/index.js`);
const COUNT = 100;
const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 7);

const MEASURE = `
  const [file, samples] = [process.argv[1], JSON.parse(process.argv[2])];
  await import("data:text/javascript,");
  gc();
  const [heap, start] = [process.memoryUsage().heapUsed, process.hrtime.bigint()];
  const models = await import(file);
  samples.forEach((json, index) => {
    const model = models["Model" + index];
    if (!(models.parse ? models.parse(model, json) : model.fromJSON(json))) throw new Error("no value");
  });
  const time = Number(process.hrtime.bigint() - start);
  gc();
  console.log(JSON.stringify({ time, heap: process.memoryUsage().heapUsed - heap }));
`;

export default function startup() {
  const samples = JSON.stringify(Array.from({ length: COUNT }, (_, index) => sampleOf(index)));
  const ours = (count) => stripTypes(expand(derivedModels(count)));
  const rows = Object.entries({ "derive.macro": ours, ...PEER_MODELS }).map(([name, sourceOf]) => {
    const file = `${BENCH}/dist/startup.mjs`;
    fs.mkdirSync(`${BENCH}/dist`, { recursive: true });
    fs.writeFileSync(file, bundle(sourceOf(COUNT)));
    const args = ["--expose-gc", "--input-type=module", "--eval", MEASURE, file, samples];
    const runs = Array.from({ length: ROUNDS }, () =>
      JSON.parse(execFileSync(process.execPath, args)),
    );
    const least = (key) => Math.min(...runs.map((run) => run[key]));
    return [name, duration(least("time")), `${Math.round(least("heap") / 1000)} kB`];
  });
  return {
    text: table(
      [`Loading ${COUNT} bundled types, and reading one value of each`, "Time", "Heap"],
      rows,
    ),
  };
}
