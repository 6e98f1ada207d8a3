import derive from "derive.macro";

/** @serde(untagged) */
type Nest = { inner?: Nest; left: number } | { inner?: Nest; right: number };

export const Lines = derive<{ sku: string; qty: number; price: number }[]>(["Deserialize"]);
export const Nests = derive<Nest[]>(["Deserialize"]);
