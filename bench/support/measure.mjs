import { measure } from "mitata";

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 7);
let loopCount = 0;

/** A loop of its own for each contender, so that no call site is shared. Every result is kept. */
function loopOver({ run, inputs, others = [] }) {
  const source = `return function loop${loopCount++}() { for (let i = 0; i < inputs.length; i++) results[i] = run(inputs[i], others[i]); }`;
  globalThis.results = Array.from(inputs, () => ({}));
  return new Function("run", "inputs", "others", "results", source)(
    run,
    inputs,
    others.length > 0 ? others : inputs,
    globalThis.results,
  );
}

/**
 * Nanoseconds for one call of each function. They take turns, and each keeps its best round's
 * median, since noise only ever adds time.
 */
export async function race(functions, milliseconds = 40) {
  const best = functions.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, run] of functions.entries()) {
      const { p50 } = await measure(run, {
        min_cpu_time: milliseconds * 1e6,
        min_samples: 5,
        batch_samples: 64,
        gc: false,
      });
      best[index] = Math.min(best[index], p50);
    }
  }
  return best;
}

/** As `race`, for contenders that are each run over their inputs. */
export async function raceOver(contenders) {
  const times = await race(contenders.map(loopOver));
  return times.map((time, index) => time / contenders[index].inputs.length);
}
