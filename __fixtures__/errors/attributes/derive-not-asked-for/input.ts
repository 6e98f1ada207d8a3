import derive, { ord } from "derive.macro";

@derive("Debug")
class User {
  @ord({ reverse: true }) f = 1;
  /** @ord(reverse) */ i = 1;
}
