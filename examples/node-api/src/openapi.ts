import derive from "derive.macro";
import { type JsonObject, schemaComponents } from "derive.macro/runtime";
import { Order } from "./order";
import { Search } from "./search";

@derive("JsonSchema")
export class Receipt {
  id!: number;
  order!: Order;
}

@derive("JsonSchema")
export class Refusal {
  issues!: { path: (string | number)[]; message: string }[];
}

const named = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema: object) => ({ content: { "application/json": { schema } } });
const refused = { description: "Every mistake in the request.", ...json(named("Refusal")) };

const query = Object.entries(Search.jsonSchema().properties as JsonObject).map(
  ([name, schema]) => ({
    name,
    in: "query",
    schema,
  }),
);

export const openApi = {
  openapi: "3.1.0",
  info: { title: "Orders", version: "1.0.0" },
  paths: {
    "/orders": {
      get: {
        parameters: query,
        responses: {
          200: { description: "The orders.", ...json({ type: "array", items: named("Order") }) },
          400: refused,
        },
      },
      post: {
        requestBody: { required: true, ...json(named("OrderInput")) },
        responses: {
          201: { description: "It is placed.", ...json(named("Receipt")) },
          400: refused,
        },
      },
    },
  },
  components: {
    schemas: {
      ...schemaComponents({ Order }, { suffix: "Input" }),
      ...schemaComponents({ Order, Receipt, Refusal }, { side: "output" }),
    },
  },
};
