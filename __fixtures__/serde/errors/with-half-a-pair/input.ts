import derive, { serde } from "derive.macro";

@derive("Serialize", "Deserialize")
class Settings {
  @serde({ with: { serialize: String } }) half!: number;
}
