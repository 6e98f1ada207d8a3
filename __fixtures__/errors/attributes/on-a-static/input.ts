import derive, { debug } from "derive.macro";

@derive("Debug")
class User {
  @debug({ redact: true }) static j = 1;
}
