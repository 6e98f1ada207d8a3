import derive, { display } from "derive.macro";

@derive("Display")
@display("by {auhtor}")
class Book {
  author = "";
}
