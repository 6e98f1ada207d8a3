// A licence, which must stay.
import derive from "derive.macro";

export class Point {
  constructor(
    public x: number,
    public y: number,
  ) {}
}
derive(Point, ["Debug", "Clone", "PartialEq"]);
