import derive, { builder, display } from "derive.macro";

@derive("Display", "Builder")
@display("{title} by {auhtor} ({year:4d})")
class Book {
  @builder({ each: "word" }) title = "";
  author = "";
  year = 0;
  build = 1;
}

enum Style { Bold = "b" }
derive(Style, ["Bitflags"]);
