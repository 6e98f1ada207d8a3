import derive from "derive.macro";

/** @derive Default */
interface Options { /** @default auto */ mode: string }
