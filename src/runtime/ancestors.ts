/**
 * Puts `value` on the path of objects that a walk is inside, or says why it cannot go there.
 * The caller pops it afterwards, whatever happens.
 */
export function pushAncestor(
  ancestors: object[],
  value: object,
  maxDepth: number,
): "cycle" | "depth" | undefined {
  if (ancestors.includes(value)) return "cycle";
  if (ancestors.length >= maxDepth) return "depth";
  ancestors.push(value);
  return undefined;
}
