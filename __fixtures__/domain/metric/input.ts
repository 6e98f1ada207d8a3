import derive, { metric } from "derive.macro";

@derive("Metric")
@metric({ prefix: "mail" })
class Queue {
  @metric({ label: true }) queue = "bulk";
  /** Messages handed over. */
  @metric({ type: "counter", by: "result" }) sentTotal = new Map<string, number>();
  @metric({ type: "gauge" }) depth = 0;
  @metric({ type: "histogram", buckets: [1, 10] }) waitSeconds: number[] = [];
}
