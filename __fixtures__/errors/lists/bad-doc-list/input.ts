import derive from "derive.macro";

/** @derive Debug Clone */
class D {}
/** @derive(Debug */
class F {}
