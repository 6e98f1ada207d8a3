import derive from "derive.macro";

/** @derive Debug */
let count = 0;
