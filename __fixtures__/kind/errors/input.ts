import derive, { kind } from "derive.macro";

class Socket {}

interface Cache {
  size(): number;
}

@derive("Kind")
export class Server<T> {
  count?: () => number;
  listen?: (onData: (text: string) => void) => Promise<void>;
  cache?: Cache;
  sockets: Socket[] = [];
  seen = new WeakSet<object>();
  token?: symbol;
  @kind({ using: "serde" }) a = 0;
  @kind({ using: { into: String } }) b = 0;
  @kind({ using: { into: String, form: Number } }) c = 0;
  @kind({ using: { into: 1, from: Number } }) d = 0;
  @kind({ using: "Serde" }) e?: T;
  @kind({ using: "Serde" }) f?: Socket;
  [Symbol.dispose]() {}
}
