import derive from "derive.macro";

type Token = { type: "end-of-file" } | { type: "word"; text: string };
const Token = derive<Token>(["Variants"]);
