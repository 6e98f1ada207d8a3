import derive from "derive.macro";

const config = { port: Number("80") };
derive(config, ["Debug"]);
