import derive from "derive.macro";

class Holder { @derive("Debug") field = 1; }
