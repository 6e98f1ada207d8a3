import derive from "derive.macro";

interface Cache {
  size(): number;
}

@derive("Kind")
class Server {
  count?: () => number;
  listen?: (onData: (text: string) => void) => Promise<void>;
  cache?: Cache;
}
