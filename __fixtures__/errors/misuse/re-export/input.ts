import derive from "derive.macro";

export { debug } from "derive.macro";
