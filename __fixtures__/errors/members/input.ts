import derive from "derive.macro";

@derive("Clone", "Hash", "Default", "Eq")
class Taken {
  hashCode = 0;
  static default = new Taken();
  equals = () => true;
  clone() { return this; }
}

enum Kind { compare, other }
derive(Kind, ["Ord"]);

/** @derive Debug */
interface Clash { a: number }
const Clash = 1;
