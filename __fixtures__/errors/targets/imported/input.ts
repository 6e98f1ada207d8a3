import derive from "derive.macro";
import { Imported } from "./imported";

derive(Imported, ["Debug"]);
