import derive from "derive.macro";

@derive("Serialize", "Deserialize")
class Settings {
  ready!: Promise<void>[];
}
