// Pairs off the elements of two unordered collections without trying each against each.
import { hashString, mix } from "./mix.ts";
import type { PairBudget } from "./pair-guard.ts";
import { type Bag, hasMethod, isObject, keysOf, primitiveOf, tagOf } from "./values.ts";

/** A hash of each primitive near the top of a value, by a hash of its path. */
type Features = Map<number, number>;

/** `reach` is about how many objects may be looked into. Siblings share it, so order plays no part. */
function featuresOf(
  value: unknown,
  reach: number,
  path = 0,
  found: Features = new Map(),
): Features {
  if (!isObject(value)) {
    if (value !== undefined && typeof value !== "function")
      found.set(path, ((found.get(path) ?? 0) + mix(path, hashString(String(value)))) | 0);
  } else if (reach >= 1) {
    const tag = tagOf(value);
    const summary = hasMethod(value, "hashCode") ? value.hashCode() : primitiveOf(value, tag);
    const isUnordered = tag === "Map" || tag === "Set";
    const keys = isUnordered ? [] : keysOf(value, tag);
    const parts = isUnordered ? Array.from(value as never) : keys.map((key) => (value as Bag)[key]);
    const share = (reach - 1) / parts.filter(isObject).length;
    if (summary !== undefined) featuresOf(summary, 0, path, found);
    else
      parts.forEach((part, index) =>
        featuresOf(part, share, mix(path, hashString(String(keys[index]))), found),
      );
  }
  return found;
}

interface Couple<T> {
  left: T;
  right: T;
}

/**
 * Inside a cycle, unfinished pairs count as the same, so an earlier element may have taken the wrong
 * partner. Looks for a chain of elements that can each move on, the last of them to a free one.
 */
function displace<T>(
  element: T,
  couples: Couple<T>[],
  same: (a: T, b: T) => boolean,
  takeFree: (element: T) => boolean,
): boolean {
  const untried = new Set(couples);
  const moves: { mover: T; from?: Couple<T>; by?: number }[] = [{ mover: element }];
  for (let index = 0; index < moves.length; index++) {
    const { mover } = moves[index]!;
    if (index > 0 && takeFree(mover)) {
      for (let move = moves[index]!; move.from; move = moves[move.by!]!)
        move.from.left = moves[move.by!]!.mover;
      return true;
    }
    for (const from of untried)
      if (same(mover, from.right) && untried.delete(from))
        moves.push({ mover: from.left, from, by: index });
  }
  return false;
}

const MAX_REACH = 4096;
const MAX_REGROUPINGS = 12;

/**
 * Whether each of `left` is the `same` as one of `right`, which is as long and is used up.
 * Elements in the same order match at the first try. When tries are wasted, `right` is grouped by
 * features. They are only a hint, since `same` may ignore any of them: those that differ between
 * two elements that matched are left out from then on. `budget` is that of the comparison.
 */
export function pairOff<T>(
  left: T[],
  right: T[],
  same: (a: T, b: T) => boolean,
  budget: PairBudget<unknown>,
): boolean {
  const couples: Couple<T>[] = [];
  const ignored = new Set<number>();
  let groups = new Map([[0, right.reverse()]]);
  let [reach, wasted, regroupings] = [0, 0, 0];
  const codeOf = (element: T): number => {
    let code = 0;
    if (reach > 0)
      featuresOf(element, reach).forEach((hash, path) => ignored.has(path) || (code += hash));
    return code;
  };
  const take = (element: T, group: T[] = []): T[] | undefined => {
    for (let index = group.length - 1; index >= 0; index--, wasted++)
      if (same(element, group[index]!)) {
        couples.push({ left: element, right: group[index]! });
        return group.splice(index, 1);
      }
    return undefined;
  };
  const takeElsewhere = (element: T, tried?: T[]): boolean => {
    for (const group of groups.values()) {
      wasted += 1;
      const taken = group !== tried && take(element, group);
      if (!taken) continue;
      const [mine, theirs] = [featuresOf(element, reach), featuresOf(taken[0], reach)];
      for (const features of [mine, theirs])
        features.forEach((_, path) => mine.get(path) === theirs.get(path) || ignored.add(path));
      return true;
    }
    return false;
  };
  for (const element of left) {
    const likely = groups.get(codeOf(element));
    const isPaired =
      take(element, likely) ||
      takeElsewhere(element, likely) ||
      (budget.memory?.path[0] && displace(element, couples, same, takeElsewhere));
    if (!isPaired) return false;
    if (wasted > left.length + 16 && regroupings++ < MAX_REGROUPINGS) {
      const rest = Array.from(groups.values()).flat(1) as T[];
      reach = Math.min(reach * 8 || 8, MAX_REACH);
      wasted = 0;
      groups = new Map();
      for (const other of rest) {
        const code = codeOf(other);
        if (!groups.get(code)?.push(other)) groups.set(code, [other]);
      }
    }
  }
  return true;
}
