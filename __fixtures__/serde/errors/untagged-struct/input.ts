import derive, { serde } from "derive.macro";

@derive("Serialize", "Deserialize")
@serde({ untagged: true })
class Settings {
  id = 1;
}
