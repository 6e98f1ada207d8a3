import derive from "derive.macro";

export class Point {
  constructor(x, y) {
    this.x = x;
    this.y = y;
  }
}

derive(Point, ["Debug", "Clone", "Ord"]);
