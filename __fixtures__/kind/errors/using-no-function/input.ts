import derive, { kind } from "derive.macro";

@derive("Kind")
class Server {
  @kind({ using: { into: 1, from: Number } }) d = 0;
}
