import derive from "derive.macro";

declare class Ambient {}
derive(Ambient, ["Debug"]);
