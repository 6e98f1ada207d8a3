import derive from "derive.macro";

/** @derive Default */
interface Options { /** @default the current time */ at: number }
