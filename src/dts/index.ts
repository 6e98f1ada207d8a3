// derive-env.d.ts, which tells TypeScript of the members that Babel adds.
export { emitTypes } from "./library/emit.ts";
export { watchTypes } from "./watch.ts";
export { type TypesResult, writeTypes } from "./write.ts";
