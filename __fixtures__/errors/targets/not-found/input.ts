import derive from "derive.macro";

class Point {}
interface Size { w: number }
derive(Pont, ["Debug"]);
const Missing = derive<Sise>(["Debug"]);
