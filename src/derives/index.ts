import type { Derive } from "../toolkit/index.ts";
import { Clone } from "./clone.ts";
import { Copy } from "./copy.ts";
import { Debug } from "./debug.ts";
import { Default } from "./default.ts";
import { Hash } from "./hash.ts";
import { Ord, PartialOrd } from "./ord.ts";
import { Eq, PartialEq } from "./partial-eq.ts";
import { FromPrimitive, ToPrimitive } from "./primitive.ts";

export { dbg } from "./debug.ts";

export const BUILT_IN_DERIVES: readonly Derive[] = [
  Debug,
  Clone,
  Copy,
  PartialEq,
  Eq,
  Hash,
  PartialOrd,
  Ord,
  Default,
  FromPrimitive,
  ToPrimitive,
];
