import derive, { builder } from "derive.macro";

@derive("Builder")
class Book {
  @builder({ each: "word" }) title = "";
}
