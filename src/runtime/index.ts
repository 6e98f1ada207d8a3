export { HashMap, HashSet } from "./collections.ts";
export type { DebugOptions } from "./debug.ts";

// The rest is for generated code.
export * from "./bitflags.ts";
export * from "./blank.ts";
export * from "./builder.ts";
export * from "./clone.ts";
export * from "./compare.ts";
export * from "./construct.ts";
export * from "./debug.ts";
export * from "./display.ts";
export * from "./equal.ts";
export * from "./error.ts";
export * from "./formats.ts";
export * from "./hash.ts";
export * from "./deferred-imports.ts";
export * from "./kind/index.ts";
export * from "./metric.ts";
export * from "./reflection.ts";
export * from "./released/values.ts";
export { ascend, descend } from "./recursion-budget.ts";
export * from "./validate/index.ts";
export * from "./variants.ts";
export { noteClass } from "./classes.ts";
export { getOwn, hasTag, isPlain, isTransparent, onlyFit, setOwn, symbolsOf } from "./values.ts";
export * from "./schema/index.ts";
export * from "./serde/index.ts";
export * from "./released/serde.ts";
