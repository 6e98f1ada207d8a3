import derive from "derive.macro";

@derive("Default")
class Car {
  site!: URL;
  start!: () => void;
  id!: string | number;
}
