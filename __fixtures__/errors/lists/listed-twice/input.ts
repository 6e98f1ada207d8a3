import derive from "derive.macro";

class A {}
derive(A, ["Hash", "Hash"]);
