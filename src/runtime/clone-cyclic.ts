// Lets a deep copy keep cycles, and finish on chains too long for the stack.

/** Past this depth, objects are filled in later. */
const MAX_DEPTH = 400;

interface Copying {
  /** The member that copies. One that runs inside another makes copies of its own. */
  method: string;
  /** The outermost object is kept apart, since most hold no other and need no map. */
  root: object;
  rootClone: object;
  clones?: Map<object, object>;
  depth: number;
  postponed?: (() => void)[];
  finishers?: (() => void)[];
}

let current: Copying | undefined;

export function cloneOf(source: object, method: string): object | undefined {
  if (current?.method !== method) return undefined;
  return source === current.root ? current.rootClone : current.clones?.get(source);
}

/** Copies an object that may be part of a cycle: `create` makes it empty, `fill` completes it. */
export function cloneCyclic<T extends object>(
  source: object,
  create: () => T,
  fill: (clone: T) => void,
  method = "clone",
): T {
  const known = cloneOf(source, method);
  if (known) return known as T;
  const clone = create();
  const outer = current;
  if (outer?.method === method) {
    (outer.clones ??= new Map()).set(source, clone);
    if (outer.depth > MAX_DEPTH) postpone(outer, fill, clone);
    else {
      outer.depth += 1;
      fill(clone);
      outer.depth -= 1;
    }
    return clone;
  }
  const copying: Copying = (current = { method, root: source, rootClone: clone, depth: 0 });
  try {
    fill(clone);
    while (copying.postponed?.length) {
      copying.depth = 0;
      copying.postponed.pop()!();
    }
    copying.finishers?.forEach((finish) => finish());
    return clone;
  } finally {
    current = outer;
  }
}

function postpone<T>(copying: Copying, fill: (clone: T) => void, clone: T): void {
  (copying.postponed ??= []).push(() => fill(clone));
}

/** From inside a `fill`: runs `finish` once every object of the copy is complete. */
export function afterCloning(finish: () => void): void {
  (current!.finishers ??= []).push(finish);
}
