import derive, { metric } from "derive.macro";

@derive("Metric")
class Stats {
  @metric({ name: "cache-hits" }) hits = 0;
}
