import derive from "derive.macro";

/** @derive Default */
enum Twice { /** @default */ A, /** @default */ B }
