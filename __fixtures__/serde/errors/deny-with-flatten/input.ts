import derive, { serde } from "derive.macro";

@derive("Serialize", "Deserialize")
@serde({ denyUnknownFields: true })
class Settings {
  @serde({ flatten: true }) rest!: Record<string, string>;
}
