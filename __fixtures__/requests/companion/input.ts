import derive from "derive.macro";

export type Shape = { kind: "Circle"; radius: number } | { kind: "Empty" };
export const Shape = derive<Shape>(["Debug", "PartialEq"]);
