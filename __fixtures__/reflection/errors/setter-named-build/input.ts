import derive from "derive.macro";

@derive("Builder")
class Book {
  build = 1;
}
