import derive, { serde } from "derive.macro";

@derive("Serialize", "Deserialize")
class Settings {
  @serde({ default: 5 }) five!: number;
}
