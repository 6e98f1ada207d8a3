// Lets an order finish on cycles, on graphs with many paths, and on chains too long for the stack.
import { ascend, descend, readmit, refill, type Room } from "./recursion-budget.ts";

/** `undefined` where a partial order has no answer. */
export type Ordering = number | undefined;

const MAX_DEPTH = 200;

/** Thrown to the outermost comparison, which has the stack to settle the pair, and then starts over. */
interface TooDeep {
  a: object;
  b: object;
  compare: () => Ordering;
  /** The pairs whose comparison was cut off on the way to this one. */
  path: [a: object, b: object][];
  /** How many pairs were assumed before it. */
  trailSize: number;
}

type Pairs<T> = Map<object, Map<object, T>>;

export const compareRoom: Room = { levels: 0, steps: 0 };
let depth = 0;
let tooDeep: TooDeep | undefined;
/** The pairs taken to be equal while their comparison runs, and the order in which they came. */
let assumed: Pairs<0> | undefined;
let trail: [Map<object, 0>, object][] = [];
/** The order of each pair that was too deep; 0 while it is being worked out. */
let settled: Pairs<Ordering> | undefined;

function partnersIn<T>(pairs: Pairs<T>, a: object): Map<object, T> {
  if (!pairs.has(a)) pairs.set(a, new Map());
  return pairs.get(a)!;
}

/** Orders two objects that may be part of a cycle. A pair met again has shown no difference yet. */
export function compareCyclic(a: object, b: object, compare: () => Ordering): Ordering {
  if (a === b) return 0;
  if (depth === 0) return compareOutermost({ a, b, compare, path: [], trailSize: 0 });
  if (settled?.get(a)?.has(b)) return settled.get(a)!.get(b);
  const isFree = descend(compareRoom);
  if (!isFree) {
    compareRoom.steps = 0;
    const partners = partnersIn<0>((assumed ??= new Map()), a);
    if (partners.has(b)) return 0;
    if (depth > MAX_DEPTH) throw (tooDeep = { a, b, compare, path: [], trailSize: trail.length });
    trail.push([partners.set(b, 0), b]);
  }
  depth += 1;
  try {
    return compare();
  } finally {
    depth -= 1;
    if (isFree) ascend(compareRoom);
    else tooDeep?.path.push([a, b]);
  }
}

/** For generated code that found no room. `compare` is that code again. */
export const compareGuarded = (
  a: object,
  b: object,
  compare: (a: object, b: object) => Ordering,
): Ordering => compareCyclic(a, b, () => readmit(compareRoom, compare, a, b));

function compareOutermost(first: TooDeep): Ordering {
  const waiting = [first];
  const met: TooDeep[] = [];
  depth = 1;
  refill(compareRoom);
  try {
    for (;;) {
      const pair = waiting.at(-1)!;
      try {
        const order = pair.compare();
        if (waiting.pop() === first) return order;
        settled!.get(pair.a)!.set(pair.b, order);
        // The way back to it is opened again. What was finished on that way is not done twice.
        for (const [a, b] of pair.path) assumed!.get(a)!.delete(b);
        if (order === 0) continue;
        // The pairs met since may have seemed equal only because this one did.
        for (const { a, b } of met.splice(met.lastIndexOf(pair)))
          if (settled!.get(a)!.get(b) === 0) settled!.get(a)!.delete(b);
        forget(pair.trailSize);
      } catch (thrown) {
        if (!tooDeep || thrown !== tooDeep) throw thrown;
        partnersIn((settled ??= new Map()), tooDeep.a).set(tooDeep.b, 0);
        waiting.push(tooDeep);
        met.push(tooDeep);
        tooDeep = undefined;
      }
    }
  } finally {
    depth = compareRoom.steps = 0;
    if (assumed) [assumed, settled, tooDeep, trail] = [undefined, undefined, undefined, []];
  }
}

function forget(from: number): void {
  for (const [partners, partner] of trail.splice(from)) partners.delete(partner);
}

/** A comparison that goes on after a difference, so it must leave no assumption behind. */
export function attempt(compare: () => Ordering): Ordering {
  const size = trail.length;
  const order = compare();
  if (order !== 0) forget(size);
  return order;
}
