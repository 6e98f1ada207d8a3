import derive, { debug, skip } from "derive.macro";

@derive("Debug", "PartialEq", "Hash")
export class Account {
  name = "";
  age = 0;
  tags: string[] = [];

  @debug({ redact: true })
  password = "";

  @skip
  lastSeen = new Date();
}
