import derive, { skip } from "derive.macro";

@derive("Debug")
class User {
  @skip("Debgu") g = 1;
}
