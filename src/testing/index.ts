export type { Diagnostic } from "../expand/diagnostics/report.ts";
export { diagnose } from "./diagnose.ts";
export { expand } from "./expand.ts";
export { type Fixture, type FixtureOptions, testFixtures } from "./fixtures.ts";
export type { ExpandOptions } from "./project.ts";
export { run, type RunOptions } from "./run.ts";
