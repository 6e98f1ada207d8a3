import derive, { debug, eq } from "derive.macro";

@derive("Debug", "PartialEq")
class User {
  @debug({ redact: "yes" }) b = 1;
  @eq({ with: 5 }) e = 1;
}
