import derive from "derive.macro";

@derive("FromPrimitive") class Point { x = 0; y = 0; }
@derive("ToPrimitive") class Empty {}
