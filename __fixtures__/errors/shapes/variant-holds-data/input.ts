import derive from "derive.macro";

/** @derive FromPrimitive */
type Shape = { kind: "Circle"; radius: number } | { kind: "Empty" };
