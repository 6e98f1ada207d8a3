import derive from "derive.macro";

class Point {}
derive(new Point(), ["Debug"]);
