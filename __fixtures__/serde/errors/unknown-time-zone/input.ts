import derive, { serde } from "derive.macro";

@derive("Serialize", "Deserialize")
class Settings {
  @serde({ timeZone: "Mars/Olympus" }) at!: Date;
}
