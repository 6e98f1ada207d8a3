import type { Derive } from "../toolkit/index.ts";
import { Arbitrary } from "./arbitrary/index.ts";
import { Clone } from "./clone.ts";
import { Copy } from "./copy.ts";
import { Debug } from "./debug.ts";
import { Default } from "./default.ts";
import { ErrorDerive } from "./domain/error.ts";
import { Metric } from "./domain/metric/index.ts";
import { StateMachine } from "./domain/state-machine/index.ts";
import { Bitflags } from "./enums/bitflags.ts";
import { Display } from "./enums/display/index.ts";
import { Variants } from "./enums/variants.ts";
import { FromStrings } from "./from-strings/index.ts";
import { Hash } from "./hash.ts";
import { Kind } from "./kind/index.ts";
import { Ord, PartialOrd } from "./ord.ts";
import { Eq, PartialEq } from "./partial-eq.ts";
import { FromPrimitive, ToPrimitive } from "./primitive.ts";
import { Builder } from "./reflection/builder/index.ts";
import { FieldAccess } from "./reflection/field-access.ts";
import { FieldCount } from "./reflection/field-count.ts";
import { Introspect } from "./reflection/introspect.ts";
import { Deserialize, JsonSchema, Serialize, Stringify } from "./serde/index.ts";
import { Validate } from "./validate/index.ts";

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
  Serialize,
  Stringify,
  Deserialize,
  JsonSchema,
  Validate,
  FromStrings,
  Arbitrary,
  Introspect,
  FieldCount,
  FieldAccess,
  Display,
  Variants,
  Bitflags,
  Builder,
  StateMachine,
  Metric,
  Kind,
  ErrorDerive,
];
