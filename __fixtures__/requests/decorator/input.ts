import derive, { debug, skip } from "derive.macro";

/** Someone who can log in. */
@derive("Debug", "Hash")
export class User {
  name = "";
  @debug({ redact: true }) password = "";
  @skip lastSeen?: Date;
}
