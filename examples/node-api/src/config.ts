import derive, { check, serde } from "derive.macro";

@derive("FromStrings")
@serde({ renameAll: "SCREAMING_SNAKE_CASE" })
export class Config {
  @check({ integer: true, minimum: 0, maximum: 65_535 }) port = 3000;
  @check({ integer: true, minimum: 1 }) maxBodyBytes = 100_000;
  logOrders = true;
}
