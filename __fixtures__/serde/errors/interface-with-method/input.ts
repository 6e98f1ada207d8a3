import derive from "derive.macro";

interface Hooks {
  onSave(): void;
}

@derive("Serialize", "Deserialize")
class Settings {
  hooks!: Hooks;
}
