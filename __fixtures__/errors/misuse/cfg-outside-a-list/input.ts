import { cfg } from "derive.macro";

cfg("test", "Debug");
