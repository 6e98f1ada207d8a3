import { ratio } from "./format.mjs";

/** Milliseconds, for work that is too long to sample many times. */
export function bestTime(run, rounds = 5) {
  const times = Array.from({ length: rounds }, () => {
    globalThis.gc();
    const start = performance.now();
    globalThis.result = run();
    return performance.now() - start;
  });
  return Math.min(...times);
}

/** The bytes that the result of `run` keeps alive. */
export function retainedBy(run) {
  const used = () => (globalThis.gc(), globalThis.gc(), process.memoryUsage().heapUsed);
  globalThis.result = run();
  const before = used();
  // Several at once, so that the heap's own noise is small beside them.
  const kept = [run(), run(), run()];
  return (used() - before) / kept.length;
}

/** How much a cost grew for ten times the input. */
export const growth = (small, large) => ratio(large / small);

/** Nanoseconds for one call. A median would leave out garbage collection, which a build pays for. */
export function meanTime(run, calls = 1) {
  const start = process.hrtime.bigint();
  for (let call = 0; call < calls; call++) globalThis.result = run();
  return Number(process.hrtime.bigint() - start) / calls;
}
