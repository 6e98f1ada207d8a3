import derive from "derive.macro";

type Event = { kind: "Key"; type: string } | { kind: "Other" };
export const Events = derive<Event>(["Deserialize"], { serde: { tag: "type" } });
