import type { TypeNode } from "./quote.ts";

/** A type for a signature that is costly to work out. `build` runs only when declarations are written. */
export const deferredType = (build: () => TypeNode): TypeNode => ({
  type: "TSUnknownKeyword",
  extra: { deferredType: build },
});
