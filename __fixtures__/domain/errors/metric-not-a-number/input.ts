import derive from "derive.macro";

@derive("Metric")
class Stats {
  region = "north";
}
