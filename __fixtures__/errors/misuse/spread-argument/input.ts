import { dbg } from "derive.macro";

dbg(...[1]);
