import derive from "derive.macro";

/** @derive Debug */
function make() {}
