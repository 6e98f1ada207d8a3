import derive from "derive.macro";

const LIST = ["Debug"];
class A {}
derive(A, ["Ord"], LIST);
