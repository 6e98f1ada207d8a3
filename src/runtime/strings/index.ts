export type { Strings } from "./entries.ts";

// The rest is for generated code.
export { readStrings, tryReadStrings } from "./read.ts";
export { namedShape, shapeFor } from "./shapes.ts";
