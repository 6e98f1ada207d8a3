import derive from "derive.macro";

type Event = { kind: "Key" } | { kind: "Other" };
export const Events = derive<Event>(["Deserialize"], { variants: { Other: { serde: { rename: "Key" } } } });
