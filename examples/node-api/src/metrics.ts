import derive, { metric } from "derive.macro";
import { Histogram } from "derive.macro/runtime";

@derive("Metric")
@metric({ prefix: "shop" })
export class Metrics {
  /** Requests answered. */
  @metric({ type: "counter", by: "status" }) requestsTotal = new Map<number, number>();
  /** Items in accepted orders. */
  @metric({ type: "counter" }) itemsTotal = 0;
  /** Time taken to answer. */
  @metric({ type: "histogram" }) requestSeconds = new Histogram([0.001, 0.01, 0.1, 1]);

  record(status: number, seconds: number): void {
    this.requestsTotal.set(status, (this.requestsTotal.get(status) ?? 0) + 1);
    this.requestSeconds.observe(seconds);
  }
}
