import derive, { serde } from "derive.macro";

@derive("Serialize", "Deserialize")
class Settings {
  @serde({ skip: true }) home!: URL;
}
