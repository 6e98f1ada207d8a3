import derive from "derive.macro";

enum Style { Bold = "b" }
derive(Style, ["Bitflags"]);
