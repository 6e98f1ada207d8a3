import derive, { skip } from "derive.macro";

@derive("PartialEq", "Hash", "Clone")
export class Account {
  name = "";
  age = 0;

  @skip
  lastSeen = new Date();
}
