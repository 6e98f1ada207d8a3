import derive, { metric } from "derive.macro";

enum Order {
  /** @transitions("Piad") */ Placed,
  Paid,
}
derive(Order, ["StateMachine"]);

@derive("Metric")
class Stats {
  @metric({ name: "cache-hits" }) hits = 0;
  region = "north";
}
