import derive from "derive.macro";

class A {}
derive(A);
derive(["Debug"]);
