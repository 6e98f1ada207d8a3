import derive from "derive.macro";

enum Color { Red, Green }

@derive("Default")
class Car {
  color!: Color;
}
