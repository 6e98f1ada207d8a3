import derive from "derive.macro";

@derive("Kind")
class Server {
  seen = new WeakSet<object>();
  token?: symbol;
}
