import derive from "derive.macro";

@derive("Serialize", "Deserialize")
class Settings {
  id = location.href.split("").pop();
}
