import derive, { debug } from "derive.macro";

@derive("Debug")
class User {
  @debug({ redact: true }) @debug({ redact: true }) c = 1;
}
