import derive from "derive.macro";
import type { Polygon } from "./polygon";

@derive("Deserialize")
export class Shape {
  inner?: Polygon;
}
