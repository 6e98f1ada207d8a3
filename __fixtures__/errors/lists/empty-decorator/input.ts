import derive from "derive.macro";

@derive class B {}
