import derive from "derive.macro";

type Event = { kind: "Key" } | { kind: "Other"; code: number };
export const Events = derive<Event>(["Deserialize"], { variants: { Other: { serde: { other: true } } } });
