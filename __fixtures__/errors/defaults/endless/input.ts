import derive from "derive.macro";

@derive("Default")
class Car {
  spare!: Car;
}
