import derive, { check, serde } from "derive.macro";
import type { Order } from "./order";

@derive("FromStrings", "JsonSchema")
export class Search {
  /** Only orders that go to this city. */
  city?: string;
  /** Only orders that have all of these. */
  @serde({ rename: "sku", separator: "," }) skus: string[] = [];
  @check({ integer: true, minimum: 1, maximum: 100 }) limit = 20;

  among(orders: Order[]): Order[] {
    return orders
      .filter(({ shipTo }) => !this.city || shipTo.city === this.city)
      .filter(({ lines }) => this.skus.every((sku) => lines.some((line) => line.sku === sku)))
      .slice(0, this.limit);
  }
}
