// Called only by code that an earlier release compiled.
import { equalRoom } from "../equal.ts";
import { guardPair } from "../pair-guard.ts";

export const equalCyclic = (a: object, b: object, compare: () => boolean): boolean =>
  guardPair(equalRoom, equalCyclic, a, b, compare);
