import derive, { dbg } from "derive.macro";

const alias = derive;
[1].map(dbg);
