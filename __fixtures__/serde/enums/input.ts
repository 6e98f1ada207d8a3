import derive from "derive.macro";

/** @serde(byName) */
enum Unit {
  Metre,
  Foot,
}

type Step = { kind: "Walk"; length: number; unit: Unit } | { kind: "Rest" };

export const Step = derive<Step>(["Serialize", "Deserialize"], { serde: { external: true } });
