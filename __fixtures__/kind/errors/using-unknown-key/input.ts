import derive, { kind } from "derive.macro";

@derive("Kind")
class Server {
  @kind({ using: { into: String, form: Number } }) c = 0;
}
