export { DeserializeError, type Issue, SerializeError } from "./errors.ts";
export type * from "./types.ts";

// The rest is for generated code.
export * from "./checks.ts";
export * from "./date.ts";
export * from "./dynamic.ts";
export * from "./entry.ts";
export * from "./error-values.ts";
export {
  accepted,
  attempt,
  expected,
  expectedAt,
  FAIL,
  fail,
  failedAt,
  refuse,
  tooDeep,
  validated,
} from "./failure.ts";
export * from "./instances.ts";
export * from "./integers.ts";
export * from "./read.ts";
export * from "./scalars.ts";
export * from "./sealed.ts";
export { parseText } from "./text.ts";
export { readClosest, writeClosest } from "./unions.ts";
export * from "./versions.ts";
export {
  addEntry,
  addFlattened,
  asEntry,
  checkDepth,
  enter,
  isStringOrNumber,
  leave,
  unfit,
  unwritable,
  within,
  writeBoolean,
  writeNumber,
  writeString,
} from "./write.ts";
export * from "./stringify.ts";
