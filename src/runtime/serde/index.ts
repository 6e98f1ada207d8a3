export { DeserializeError, type Issue, SerializeError } from "./errors.ts";
export type * from "./types.ts";

// The rest is for generated code.
export * from "./date.ts";
export * from "./dynamic.ts";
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
export * from "./read.ts";
export * from "./scalars.ts";
export { defineSchema, schemaDocument } from "./schema.ts";
export * from "./text.ts";
export * from "./unions.ts";
export {
  addEntry,
  addFlattened,
  asEntry,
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
