import derive from "derive.macro";

interface Store {
  get(key: string): Promise<string | undefined>;
  keys(): AsyncIterable<string>;
}

type Reply = { status: "open"; store: Store } | { status: "refused"; reason: Error };
export const Reply = derive<Reply>(["Kind"]);
