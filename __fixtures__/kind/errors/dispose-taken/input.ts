import derive from "derive.macro";

@derive("Kind")
class Server {
  [Symbol.dispose]() {}
}
