import derive from "derive.macro";

const LIST = ["Debug"];
const name = "Clone";
class A {}
derive(A, [...LIST, name, 1, Debug]);
