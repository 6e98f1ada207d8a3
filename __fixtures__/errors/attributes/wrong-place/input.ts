import derive, { debug, skip } from "derive.macro";

@derive("Debug")
@skip
class User {
  @debug({ redact: true }) method() {}
  @debug({ redact: true }) get k() { return 1; }
}
