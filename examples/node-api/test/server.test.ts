import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { Config } from "../src/config";
import { createServer } from "../src/server";

const order = {
  lines: [{ sku: "tea", quantity: 2 }, { sku: "cup" }],
  ship_to: { street: "1 Quay St", city: "Nelson" },
  deliver_after: "2030-01-02",
  payment_token: "tok_secret",
};

let server: Server;
let url: string;
let log: string[];

beforeEach(async () => {
  log = [];
  server = createServer(Config.fromStrings({ MAX_BODY_BYTES: "1000" }), (line) =>
    log.push(line),
  ).listen(0, "127.0.0.1");
  await once(server, "listening");
  url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
});

afterEach(() => {
  server.close();
  server.closeAllConnections();
});

const post = (body: unknown) =>
  fetch(`${url}/orders`, {
    method: "POST",
    body: typeof body === "string" ? body : JSON.stringify(body),
  });

test("a good order is stored, with its defaults and without its token", async () => {
  expect((await post(order)).status).toBe(201);
  expect(await (await fetch(`${url}/orders`)).json()).toEqual([
    {
      lines: [
        { sku: "tea", quantity: 2 },
        { sku: "cup", quantity: 1 },
      ],
      ship_to: order.ship_to,
      deliver_after: "2030-01-02T00:00:00.000Z",
    },
  ]);
});

test("a bad order gets 400, with the path of every mistake", async () => {
  const response = await post({
    ...order,
    lines: [{ sku: "tea", quantity: 0 }],
    ship_to: { street: 1, city: "Nelson" },
  });
  expect(response.status).toBe(400);
  expect(await response.json()).toEqual({
    issues: [
      { path: ["lines", 0, "quantity"], message: "expected at least 1" },
      { path: ["ship_to", "street"], message: "expected string, found number" },
    ],
  });
});

test("a body that is not JSON gets 400, and one that is too large 413", async () => {
  expect((await post("{")).status).toBe(400);
  expect((await post(" ".repeat(2000))).status).toBe(413);
});

test("a query picks orders, and a bad one gets 400", async () => {
  await post(order);
  await post({ ...order, lines: [{ sku: "tea" }] });
  const search = async (query: string) => (await fetch(`${url}/orders?${query}`)).json();
  expect(await search("sku=tea&city=Nelson")).toHaveLength(2);
  expect(await search("sku=tea,cup")).toHaveLength(1);
  expect(await search("limit=1")).toHaveLength(1);
  expect(await search("limit=0")).toEqual({
    issues: [{ path: ["limit"], message: "expected at least 1" }],
  });
});

test("the OpenAPI document asks for the token, and promises none", async () => {
  expect(await (await fetch(`${url}/openapi.json`)).json()).toMatchObject({
    components: {
      schemas: {
        OrderInput: { required: ["lines", "ship_to", "payment_token"] },
        Order: { required: ["lines", "ship_to"] },
      },
    },
  });
});

test("the log shows the order and hides the token", async () => {
  await post(order);
  expect(log).toEqual([expect.stringContaining('Line { sku: "tea", quantity: 2 }')]);
  expect(log[0]).toContain("paymentToken: <redacted>");
  expect(log[0]).not.toContain("tok_secret");
});

test("/metrics counts requests and items", async () => {
  await post(order);
  await post({});
  const lines = (await (await fetch(`${url}/metrics`)).text()).split("\n");
  expect(lines).toContain('shop_requests_total{status="201"} 1');
  expect(lines).toContain('shop_requests_total{status="400"} 1');
  expect(lines).toContain("shop_items_total 3");
});
