import derive, { discriminant } from "derive.macro";

@derive("FromPrimitive") class Point { x = 0; y = 0; }
@derive("ToPrimitive") class Empty {}

/** @derive FromPrimitive */
type Shape = { kind: "Circle"; radius: number } | { kind: "Empty" };

/** @derive Copy */
type Names = string[];

@derive("FromPrimitive")
class Coin {
  static A = new Coin();
  static B = new Coin();
  @discriminant x = 1;
  @discriminant y = 2;
}

class Loop extends Loop {}
derive(Loop, ["Clone"]);
