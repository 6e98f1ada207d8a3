import derive from "derive.macro";

class Point {}
const Points = derive<Point>(["Debug"]);
