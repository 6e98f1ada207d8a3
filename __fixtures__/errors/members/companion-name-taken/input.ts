import derive from "derive.macro";

/** @derive Debug */
interface Clash { a: number }
const Clash = 1;
