import derive, { serde } from "derive.macro";

@derive("Debgu", "Serialize")
export class User {
  @serde({ renam: "user_name" }) name = "";
}
