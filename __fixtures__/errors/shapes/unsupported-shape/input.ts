import derive from "derive.macro";

/** @derive Copy */
type Names = string[];
