import derive from "derive.macro";

function Legacy() {}
derive(Legacy, ["Debug"]);
