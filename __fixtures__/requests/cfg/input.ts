import derive, { cfg, debug } from "derive.macro";

@derive(cfg("tracing", "Hash"), cfg("production", "Clone"), cfg("development", "Debug"))
export class Job {
  @debug({ redact: true }) token = "";
}
