import derive, { serde } from "derive.macro";

class Socket {}
interface Hooks {
  onSave(): void;
}

@derive("Serialize", "Deserialize")
@serde({ untagged: true, denyUnknownFields: true })
export class Settings {
  socket!: Socket;
  hooks!: Hooks;
  ready!: Promise<void>[];
  id = Socket.name.split("").pop();
  @serde({ flatten: true }) size!: number;
  @serde({ flatten: true }) rest!: Record<string, string>;
  @serde({ with: { serialize: String } }) half!: number;
  @serde({ default: 5 }) five!: number;
  @serde({ timeZone: "Mars/Olympus" }) at!: Date;
  @serde({ timeZone: "UTC" }) text!: string;
  @serde({ skip: true }) home!: URL;
}

@derive("Serialize")
@serde({ transparent: true })
export class Pair {
  left = 0;
  right = 0;
}

/**
 * @derive Deserialize
 * @serde(renameAll = "lowercase")
 */
export enum Level {
  Low,
}

type Event = { kind: "Key"; type: string } | { kind: "Other"; code: number };
export const Events = derive<Event>(["Deserialize"], {
  serde: { tag: "type" },
  variants: { Other: { serde: { other: true, rename: "Key" } } },
});
