import derive, { kind } from "derive.macro";

class Socket {}

@derive("Kind")
class Server {
  @kind({ using: "Serde" }) f?: Socket;
}
