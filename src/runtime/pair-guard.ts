// Lets equality and order finish on cycles, on graphs with many paths, and on very long chains.
import { ascend, type Budget, descend } from "./recursion-budget.ts";

/** A comparison's allowance. Once it is spent, the result for each pair is remembered. */
const FREE_LEVELS = 100;
const FREE_STEPS = 1_000_000;
/** How many remembered pairs may be on the stack, and how many of them run again after unwinding. */
const MAX_DEPTH = 60;
const RESUMED = 15;

interface Pair<Result> {
  compare: () => Result;
  /** While its comparison runs, a pair has shown no difference, and so counts as the same. */
  result: Result;
  state: "waiting" | "running" | "done";
  /** It was met again while it ran. */
  isAssumed?: boolean;
}

interface Memory<Result> {
  /** By the kind of comparison, and then by each of the two objects. */
  pairs: Map<unknown, Map<object, Map<object, Pair<Result>>>>;
  /** The unfinished pairs, outermost first. Only the last few are on the stack. */
  path: Pair<Result>[];
  /** The pairs found the same, perhaps only because one on the path was assumed to be. */
  matched: Pair<Result>[];
  /** A pair that was assumed to be the same has turned out to differ. */
  isRefuted?: boolean;
  maxPath: number;
  isUnwinding: boolean;
}

export interface PairBudget<Result> extends Budget {
  /** The result for two values that do not differ. */
  same: Result;
  isRunning?: boolean;
  memory?: Memory<Result>;
}

/** Compares two objects that may be part of a cycle. One pair may be met under several `kind`s. */
export function guardPair<Result>(
  budget: PairBudget<Result>,
  kind: unknown,
  a: object,
  b: object,
  compare: () => Result,
): Result {
  if (a === b) return budget.same;
  const isOutermost = !budget.isRunning;
  if (isOutermost) {
    budget.isRunning = true;
    budget.levels = FREE_LEVELS;
    budget.steps = FREE_STEPS;
  }
  try {
    if (descend(budget)) {
      const result = compare();
      ascend(budget);
      return result;
    }
    budget.steps = 0;
    const memory = (budget.memory ??= {
      pairs: new Map(),
      path: [],
      matched: [],
      maxPath: 0,
      isUnwinding: false,
    });
    const partners = mapIn(mapIn(memory.pairs, kind), a);
    if (!partners.has(b))
      partners.set(b, {
        compare,
        result: budget.same,
        state: "waiting",
      });
    const pair = partners.get(b)!;
    if (pair.state === "running") pair.isAssumed = true;
    if (pair.state === "waiting")
      (memory.path.length > 0 ? settle : settleDeep)(memory, pair, budget.same);
    return pair.result;
  } finally {
    if (isOutermost) {
      budget.isRunning = false;
      budget.steps = 0;
      budget.memory = undefined;
    }
  }
}

/** Runs generated code that found the budget spent, with enough of it to get past its own guard. */
export function readmit<Result>(
  budget: Budget,
  a: object,
  b: object,
  compare: (a: object, b: object) => Result,
): Result {
  if (budget.levels === 0 || budget.steps === 0) budget.levels = budget.steps = 1;
  return compare(a, b);
}

function mapIn<Key, K, V>(maps: Map<Key, Map<K, V>>, key: Key): Map<K, V> {
  if (!maps.has(key)) maps.set(key, new Map());
  return maps.get(key)!;
}

function settle<Result>(memory: Memory<Result>, pair: Pair<Result>, same: Result): void {
  const { path } = memory;
  if ((memory.isUnwinding ||= path.length > memory.maxPath)) throw memory;
  path.push(pair);
  pair.state = "running";
  try {
    const result = pair.compare();
    // A hand-written method may have caught what was thrown.
    if (memory.isUnwinding) throw memory;
    pair.result = result;
    pair.state = "done";
    if (result === same) memory.matched.push(pair);
    else memory.isRefuted ||= pair.isAssumed;
  } finally {
    if (!memory.isUnwinding) {
      path.pop();
      // Something else was thrown.
      if (pair.state === "running") pair.state = "waiting";
    }
  }
}

/** Whenever the stack grows too deep, unwinds it and goes on from the last few pairs of the path. */
function settleDeep<Result>(memory: Memory<Result>, first: Pair<Result>, same: Result): void {
  const { path, matched } = memory;
  const reopen = (pairs: Pair<Result>[]): void => pairs.forEach((pair) => (pair.state = "waiting"));
  while (first.state !== "done") {
    const resumed = path.splice(-RESUMED);
    reopen(resumed);
    memory.maxPath = path.length + MAX_DEPTH;
    memory.isUnwinding = false;
    try {
      settle(memory, resumed[0] ?? first, same);
    } catch (thrown) {
      if (memory.isUnwinding) continue;
      reopen(path.splice(0));
      throw thrown;
    }
    if (path.length > 0) continue;
    // A difference is final, but what seemed the same under a false assumption is looked at again.
    if (memory.isRefuted) reopen(matched);
    matched.length = 0;
    memory.isRefuted = false;
  }
}
