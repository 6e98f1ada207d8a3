// Checks of types that can reach themselves. A shallow, small value costs one counter. Past that,
// each object is checked once, and is taken for valid while its own check is under way.
import { FAIL, fail, type Failure, refuse, takeFailure } from "../serde/failure.ts";
import { isObject } from "../values.ts";

/** It gives `true`, or else `false` for `is` and `FAIL` for `validate`. */
export type Check = (value: unknown, depth: number, ...parameters: Check[]) => unknown;

interface Visit {
  check: Check;
  parameters: Check[];
  value: object;
  /** How far below the top it is. */
  level: number;
  /** Its place in `log`. */
  index: number;
  result: boolean | Failure;
  /** Something met it again, and went by its result. */
  isRelied?: boolean;
}

interface Memory {
  visits: Map<object, Visit[]>;
  log: Visit[];
  /** The visits that are under way, outermost first. */
  path: Visit[];
  /** Its level is added to each depth, which starts again when the stack has been unwound. */
  root?: Visit;
}

const MAX_PLAIN_DEPTH = 100;
const MAX_PLAIN_STEPS = 1 << 20;
const MAX_DEPTH = 1000;
const UNWIND = {};

const walk = {
  steps: 0,
  isOpen: false,
  /** The next check was called from here, and must not hand itself back. */
  isAdmitted: false,
  memory: undefined as Memory | undefined,
};

/** The first thing that a recursive type's check asks. If so, it returns `checkOnce`. */
export function needsMemory(depth: number): boolean {
  if (!walk.isAdmitted) return depth > MAX_PLAIN_DEPTH || --walk.steps < 0;
  return (walk.isAdmitted = false);
}

/** A walk of its own, since a user's `test` may start one inside another. */
export function checkWhole(
  check: Check,
  value: unknown,
  parameters?: Check[],
  steps = MAX_PLAIN_STEPS,
): unknown {
  const { steps: outerSteps, isOpen, memory } = walk;
  walk.steps = steps;
  walk.isOpen = true;
  walk.memory = undefined;
  try {
    return parameters ? check(value, 0, ...parameters) : check(value, 0);
  } finally {
    walk.steps = outerSteps;
    walk.isOpen = isOpen;
    walk.memory = memory;
    walk.isAdmitted = false;
  }
}

const resultOf = ({ result }: Visit): unknown =>
  typeof result === "boolean" ? result : fail(result);

function run(visit: Visit, depth: number, { visits, log, path }: Memory): void {
  walk.isAdmitted = true;
  const result = visit.check(visit.value, depth, ...visit.parameters);
  path.pop();
  if (result && result !== FAIL) return;
  if (result === FAIL && visit.level >= MAX_DEPTH)
    refuse("holds an invalid value, more than 1,000 levels down");
  visit.result = result === FAIL && takeFailure();
  if (!visit.isRelied) return;
  // What passed since it began may have passed only on its word.
  for (const later of log.splice(visit.index + 1)) {
    const known = visits.get(later.value)!;
    if (later.result === true) known.splice(known.indexOf(later), 1);
  }
}

/** Runs the deepest unfinished visit from an empty stack, until none is left. */
function finishPath(memory: Memory): void {
  for (const { path } = memory; path.length > 0;) {
    try {
      run((memory.root = path[path.length - 1]!), 0, memory);
    } catch (thrown) {
      if (thrown !== UNWIND) throw thrown;
    }
  }
}

export function checkOnce(
  check: Check,
  value: unknown,
  depth: number,
  ...parameters: Check[]
): unknown {
  // A type of another package may call another copy of the runtime.
  if (!walk.isOpen) return checkWhole(check, value, parameters, 0);
  if (!isObject(value)) {
    walk.isAdmitted = true;
    return check(value, depth, ...parameters);
  }
  walk.steps = 0;
  const memory: Memory = (walk.memory ??= { visits: new Map(), log: [], path: [] });
  const { visits, log, path } = memory;
  if (!visits.has(value)) visits.set(value, []);
  const known = visits.get(value)!;
  let visit = known.find(
    (each) => each.check === check && each.parameters.every((one, at) => one === parameters[at]),
  );
  if (visit) visit.isRelied = true;
  else {
    const isFirst = path.length === 0;
    const level = isFirst ? depth : memory.root!.level + depth;
    visit = { check, parameters, value, level, index: log.length, result: true };
    for (const list of [known, log, path]) list.push(visit);
    if (isFirst) finishPath(memory);
    else if (depth >= MAX_DEPTH / 2) throw UNWIND;
    else run(visit, depth, memory);
  }
  return resultOf(visit);
}
