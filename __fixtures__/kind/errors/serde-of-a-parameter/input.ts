import derive, { kind } from "derive.macro";

@derive("Kind")
class Server<T> {
  @kind({ using: "Serde" }) e?: T;
}
