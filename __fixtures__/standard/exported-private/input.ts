import derive from "derive.macro";

@derive("PartialEq")
export class Token {
  #text = "";
}
