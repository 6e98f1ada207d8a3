import derive, { cfg } from "derive.macro";

const LIST = ["Debug"];
const name = "Clone";
class A {}
derive(A, ["Degub", "clone", "Frobnicate", "Hash", "Hash"]);
derive(A, LIST);
derive(A, [...LIST, name, 1, Debug, cfg(name, "Eq")]);
derive(A, "Debug");
derive(A, ["Ord"], LIST);
derive(A);
derive(["Debug"]);

@derive class B {}
@derive() class C {}
/** @derive Debug Clone */
class D {}
/** @derive(Debug, Clnoe) */
class E {}
/** @derive(Debug */
class F {}
