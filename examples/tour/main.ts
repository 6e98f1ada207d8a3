import { HashMap } from "derive.macro/runtime";
import { Money, Order, Statuses } from "./shop.ts";

const order = new Order(7);
order.lines.push({ sku: "tea", price: new Money(4.5) });
console.log(order.toDebugString({ pretty: true }));

const draft = order.clone();
console.log("a clone equals its source:", draft.equals(order));
draft.lines[0].sku = "coffee";
console.log("until it is changed:", draft.equals(order));

console.log("a copy with changes:", order.copy({ status: Statuses.fromPrimitive(2), lines: [] }));

const offers = new HashMap([[new Money(4.5), "two for one"]]);
console.log("an equal key finds the entry:", offers.get(new Money(4.5)));
