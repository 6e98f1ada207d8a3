import derive from "derive.macro";

enum Color { Red, Green }
class Engine {}

@derive("Default")
class Car {
  color!: Color;
  engine!: Engine;
  site!: URL;
  start!: () => void;
  spare!: Car;
  id!: string | number;
}

const Colors = derive(Color, ["Default"]);

/** @derive Default */
enum Twice { /** @default */ A, /** @default */ B }

/** @derive Default */
interface Options { /** @default the current time */ at: number; /** @default auto */ mode: string }
