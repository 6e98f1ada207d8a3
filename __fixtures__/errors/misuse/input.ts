import derive, { cfg, dbg, skip } from "derive.macro";

export { debug } from "derive.macro";
const alias = derive;
[1].map(dbg);
dbg();
dbg(1, 2);
dbg(...[1]);
cfg("test", "Debug");
skip();
