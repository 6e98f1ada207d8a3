import derive from "derive.macro";

enum Style { Bold = 1, Italic = 2, Loud = Bold | Italic, Hidden = 1 << 31 }
const Styles = derive(Style, ["Bitflags"]);
