export { expand } from "./expand.ts";
export type { ExpandOptions } from "./project.ts";
export { run, type RunOptions } from "./run.ts";
