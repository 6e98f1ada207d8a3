import derive, { display } from "derive.macro";

@derive("Display")
@display("{year:4d}")
class Book {
  year = 0;
}
