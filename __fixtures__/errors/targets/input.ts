import derive from "derive.macro";
import { Imported } from "./imported";

class Point {}
interface Size { w: number }
declare class Ambient {}
function Legacy() {}
const config = { port: Number("80") };

derive(Pont, ["Debug"]);
derive(Imported, ["Debug"]);
derive(Size, ["Debug"]);
derive<Size>(["Debug"]);
const Points = derive<Point>(["Debug"]);
const Missing = derive<Sise>(["Debug"]);
derive(Ambient, ["Debug"]);
derive(Legacy, ["Debug"]);
derive(new Point(), ["Debug"]);
derive(config, ["Debug"]);

/** @derive Debug */
function make() {}
/** @derive Debug */
let count = 0;
class Holder { @derive("Debug") field = 1; }
