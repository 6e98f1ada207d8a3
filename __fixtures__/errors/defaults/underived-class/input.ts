import derive from "derive.macro";

class Engine {}

@derive("Default")
class Car {
  engine!: Engine;
}
