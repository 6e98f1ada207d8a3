import derive from "derive.macro";

export enum Color {
  Red,
  Green,
}
derive(Color, ["FromPrimitive", "Debug", "Default"], { variants: { Red: { default: true } } });

/** @derive FromPrimitive, ToPrimitive */
export class Planet {
  static Earth = new Planet(3);
  static Mars = new Planet(4);
  private constructor(readonly position: number) {}
}

/** @derive FromPrimitive */
export class Status {
  static OK = 200;
  static GONE = 410;
}

/** @derive Clone, PartialEq, Copy */
export interface Settings {
  theme: "light" | "dark";
  zoom?: number;
}

/** @derive Clone, Debug */
export type Outcome<T> = { kind: "done"; value: T } | { kind: "failed" };

Settings.clone({ theme: "dark" });

export type Shape = { kind: "circle"; radius: number } | { kind: "empty" };
export const Shape = derive<Shape>(["Debug", "Clone"]);
