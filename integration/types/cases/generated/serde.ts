import derive, { builder } from "derive.macro";
import type { JsonObject, StandardSchema } from "derive.macro/runtime";
import { typeOf } from "../expect.js";

@derive("Serialize", "Deserialize", "JsonSchema", "Builder")
export class Order {
  id!: number;
  @builder({ each: "line" }) lines: string[] = [];
}

@derive("Deserialize")
export class List<Item extends object> {
  items: Item[] = [];
}

typeOf(Order.parseJSON("{}").toJSON()).is<JsonObject>();
export const standard: StandardSchema<Order> = Order["~standard"];
typeOf(Order["~standard"].types!.input).is<{ id: number; lines?: string[] | undefined }>();
typeOf(List.fromJSON({}, Order)).is<List<Order>>();
typeOf(Order.builder().id(1).line("a").build()).is<Order>();
// @ts-expect-error: `id` is not set
Order.builder().line("a").build();
// @ts-expect-error: it needs a reader for its type argument
List.fromJSON({});
