// Shallow, small values cannot be cycles, so a walk over one needs no more than two counters.
// They are in an object, which engines read and write faster than a module's variables.

/** What is left of a walk's allowance. Between walks it is nothing, so each starts in the runtime. */
export interface Budget {
  levels: number;
  steps: number;
}

/** Takes a level, if one is left. `ascend` gives it back. */
export function descend(budget: Budget): boolean {
  if (budget.levels === 0 || budget.steps === 0) return false;
  budget.levels -= 1;
  budget.steps -= 1;
  return true;
}

export function ascend(budget: Budget): void {
  budget.levels += 1;
}
