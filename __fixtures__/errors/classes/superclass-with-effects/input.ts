import derive from "derive.macro";
import { Connection } from "./connection";

@derive("Default")
class Pool extends Connection {}
