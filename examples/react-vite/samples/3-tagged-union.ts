import derive from "derive.macro";

export type Shape = { kind: "Circle"; radius: number } | { kind: "Square"; side: number };

export const Shape = derive<Shape>(["Debug", "PartialEq", "Variants"]);
