// node time-expander.mjs NAME SOURCE SECONDS prints the nanoseconds of one expander. Each needs a
// process of its own: V8 goes on compiling macroforge's WebAssembly for seconds, on other threads.
import assert from "node:assert/strict";
import { EXPANDERS } from "../contenders/expanders.mjs";
import { meanTime } from "./growth.mjs";

const [name, source, seconds] = process.argv.slice(2);
let expand;
const cold = meanTime(() => (expand = EXPANDERS[name]())(source));
assert.match(expand(source), /hashCode\(/);

// A comment that differs each time, so that no cache can answer.
let count = 0;
const run = () => expand(`${source}// ${count++}\n`);
const early = meanTime(run, 100);
let warm = meanTime(run, 50);
for (const end = Date.now() + seconds * 1000; Date.now() < end;)
  warm = Math.min(warm, meanTime(run, 50));
console.log(JSON.stringify({ cold, early, warm }));
