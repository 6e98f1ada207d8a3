// Shallow, small values cannot be cycles, so a walk over one needs no more than two counters.
// They are in an object, which engines read and write faster than a module's variables.

/** What is left of a walk's allowance. Between walks it is nothing, so each starts in the runtime. */
export interface Room {
  levels: number;
  steps: number;
}

/** Takes a level, if there is room. Call `ascend` afterwards, whatever happens. */
export function descend(room: Room): boolean {
  if (room.levels === 0 || room.steps === 0) return false;
  room.levels -= 1;
  room.steps -= 1;
  return true;
}

export function ascend(room: Room): void {
  room.levels += 1;
}

/** The allowance of a comparison. Once it is used up, every pair is remembered. */
export function refill(room: Room): void {
  room.levels = 100;
  room.steps = 1_000_000;
}

/** Has generated code go past its own guard, for a pair that the runtime has seen to. */
export function readmit<T>(
  room: Room,
  compare: (a: object, b: object) => T,
  a: object,
  b: object,
): T {
  if (room.levels === 0 || room.steps === 0) room.levels = room.steps = 1;
  return compare(a, b);
}
