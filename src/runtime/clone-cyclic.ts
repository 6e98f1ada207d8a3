// Lets a clone keep cycles, and finish on chains too long for the stack.

/** Past this depth, objects are filled in later, so that a long chain cannot overflow the stack. */
const MAX_DEPTH = 400;

/** The outermost object is kept apart, since most hold no other and need no map. */
let root: object | undefined;
let rootClone: object | undefined;
let clones: Map<object, object> | undefined;
let depth = 0;
const postponed: (() => void)[] = [];
const finishers: (() => void)[] = [];

export const cloneOf = (source: object): object | undefined =>
  source === root ? rootClone : clones?.get(source);

/** Clones an object that may be part of a cycle: `create` makes it empty, `fill` completes it. */
export function cloneCyclic<T extends object>(
  source: object,
  create: () => T,
  fill: (clone: T) => void,
): T {
  const known = cloneOf(source);
  if (known) return known as T;
  const clone = create();
  const isRoot = root === undefined;
  if (isRoot) {
    root = source;
    rootClone = clone;
  } else (clones ??= new Map()).set(source, clone);
  if (depth > MAX_DEPTH) {
    postponed.push(() => fill(clone));
    return clone;
  }
  depth += 1;
  try {
    fill(clone);
    if (isRoot) {
      while (postponed.length > 0) postponed.pop()!();
      for (const finish of finishers) finish();
    }
  } finally {
    depth -= 1;
    if (isRoot) {
      root = rootClone = clones = undefined;
      if (postponed.length + finishers.length > 0) postponed.length = finishers.length = 0;
    }
  }
  return clone;
}

/** From inside a `fill`: runs `finish` once every object of the clone is complete. */
export function afterCloning(finish: () => void): void {
  finishers.push(finish);
}
