import derive from "derive.macro";
import { Shape } from "./shape";

@derive("Deserialize")
export class Polygon extends Shape {
  sides = 3;
}
