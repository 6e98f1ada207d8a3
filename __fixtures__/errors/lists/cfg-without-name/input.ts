import derive, { cfg } from "derive.macro";

const name = "tracing";
class A {}
derive(A, [cfg(name, "Eq")]);
