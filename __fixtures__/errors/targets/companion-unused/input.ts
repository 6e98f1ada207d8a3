import derive from "derive.macro";

interface Size { w: number }
derive<Size>(["Debug"]);
