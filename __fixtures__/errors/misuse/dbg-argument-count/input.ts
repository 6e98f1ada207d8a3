import { dbg } from "derive.macro";

dbg();
dbg(1, 2);
