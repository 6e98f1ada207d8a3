import typia, { type tags } from "typia";

interface Order<When> {
  id: number;
  status: "open" | "paid" | "shipped";
  placedAt: When;
  customer: { name: string; email: string; address: { street: string; city: string; zip: string } };
  lines: { sku: string; qty: number; price: number }[];
  tags: string[];
  note: string | null;
}

export const clone = typia.misc.createClone<Order<Date>>();

// typia checks a date's text and leaves it as text, so the `Date` is made here.
const assertClone = typia.misc.createAssertClone<Order<string & tags.Format<"date-time">>>();

export function fromJSON(json: unknown) {
  const order: Order<string | Date> = assertClone(json);
  order.placedAt = new Date(order.placedAt);
  return order;
}
