// With `declaration` on, tsc must be able to write down the type of each of these exports.
import derive from "derive.macro";

export const Everything = derive(
  class Everything {
    id = 0;
  },
  [
    ["Debug", "Clone", "Copy", "Eq", "Hash", "Ord", "Default", "FromPrimitive", "ToPrimitive"],
    ["Serialize", "Deserialize", "JsonSchema", "Introspect", "FieldCount", "FieldAccess"],
    ["Display", "Builder", "Metric", "Kind"],
  ],
);
export const made = new Everything();
export const derived = [made.clone(), Everything.default(), Everything.tryFromJSON({})] as const;
export const building = Everything.builder();
export class Subclass extends Everything {
  override hashCode() {
    return super.hashCode() + 1;
  }
}

export const Signal = derive(
  class Signal {
    static Stop = new Signal();
    static Go = new Signal();
  },
  ["Variants", "StateMachine"],
);
export const stop = Signal.Stop;
export const unlisted = new Signal();

export enum Flag {
  On = 1,
}
export const Flags = derive(Flag, ["Bitflags"]);
export const Messages = derive<{ kind: "ping" } | { kind: "text"; body: string }>(["Variants"]);
