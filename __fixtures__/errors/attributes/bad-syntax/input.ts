import derive from "derive.macro";

@derive("Debug")
class User {
  /** @debug(redact = ) */ h = 1;
}
