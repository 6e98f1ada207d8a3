import derive, { discriminant } from "derive.macro";

@derive("FromPrimitive")
class Coin {
  static A = new Coin();
  static B = new Coin();
  @discriminant x = 1;
  @discriminant y = 2;
}
