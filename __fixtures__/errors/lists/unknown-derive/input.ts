import derive from "derive.macro";

class A {}
derive(A, ["Degub", "clone", "Frobnicate"]);

/** @derive(Debug, Clnoe) */
class E {}
