import derive, { debug } from "derive.macro";

@derive("Debug")
class User {
  @debug({ redcat: true }) a = 1;
}
