import derive, { cfg } from "derive.macro";

// @ts-expect-error: no such derive
derive(class {}, ["Degub"]);
// @ts-expect-error: nor inside cfg
derive(class {}, [cfg("tracing", "Degub")]);
// @ts-expect-error: nor for a companion
derive<{ id: number }>(["Clnoe"]);
// @ts-expect-error: in either form
derive<{ id: number }>()(["Clnoe"]);
