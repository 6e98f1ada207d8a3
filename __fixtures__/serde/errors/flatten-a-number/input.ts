import derive, { serde } from "derive.macro";

@derive("Serialize", "Deserialize")
class Settings {
  @serde({ flatten: true }) size!: number;
}
