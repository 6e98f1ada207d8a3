import derive, { kind } from "derive.macro";

@derive("Kind")
class Server {
  @kind({ using: "serde" }) a = 0;
}
