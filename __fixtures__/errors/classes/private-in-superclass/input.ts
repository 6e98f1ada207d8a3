import derive from "derive.macro";
import { Connection } from "./connection";

@derive("Debug")
class Pool extends Connection {}
