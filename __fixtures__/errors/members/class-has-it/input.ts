import derive from "derive.macro";

@derive("Clone", "Hash", "Default", "Eq")
class Taken {
  hashCode = 0;
  static default = new Taken();
  equals = () => true;
  clone() { return this; }
}
