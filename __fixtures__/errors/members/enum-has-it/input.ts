import derive from "derive.macro";

enum Kind { compare, other }
derive(Kind, ["Ord"]);
