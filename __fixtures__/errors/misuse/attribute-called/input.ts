import { skip } from "derive.macro";

skip();
