import http from "node:http";
import { DeserializeError } from "derive.macro/runtime";
import type { Config } from "./config";
import { Metrics } from "./metrics";
import { openApi } from "./openapi";
import { Order } from "./order";
import { Search } from "./search";

interface Reply {
  status: number;
  type: string;
  body: string;
}

const json = (status: number, value: unknown): Reply => ({
  status,
  type: "application/json",
  body: JSON.stringify(value),
});

/** `undefined` if it is too large. The rest is still read, so that the client gets its answer. */
async function readBody(
  request: AsyncIterable<Buffer>,
  limit: number,
): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= limit) chunks.push(chunk);
  }
  return size <= limit ? Buffer.concat(chunks) : undefined;
}

export function createServer(config: Config, log: (line: string) => void): http.Server {
  const orders: Order[] = [];
  const metrics = new Metrics();

  async function placeOrder(request: http.IncomingMessage): Promise<Reply> {
    const body = await readBody(request, config.maxBodyBytes);
    if (!body) return json(413, { error: `the body is over ${config.maxBodyBytes} bytes` });
    const order = Order.parseJSON(body);
    const id = orders.push(order);
    metrics.itemsTotal += order.itemCount;
    if (config.logOrders) log(`order ${id}: ${order.toDebugString()}`);
    return json(201, { id, order });
  }

  async function route(request: http.IncomingMessage): Promise<Reply> {
    switch (`${request.method} ${request.url?.split("?")[0]}`) {
      case "POST /orders":
        return placeOrder(request);
      case "GET /orders":
        return json(200, Search.fromStrings(request.url!).among(orders));
      case "GET /openapi.json":
        return json(200, openApi);
      case "GET /metrics":
        return { status: 200, type: "text/plain; version=0.0.4", body: metrics.toPrometheus() };
      default:
        return json(404, { error: "try /orders, /openapi.json or /metrics" });
    }
  }

  function replyToError(error: unknown): Reply {
    if (error instanceof DeserializeError) return json(400, { issues: error.issues });
    log(`failed: ${error instanceof Error ? error.stack : error}`);
    return json(500, { error: "internal error" });
  }

  return http.createServer(async (request, response) => {
    const started = performance.now();
    const { status, type, body } = await route(request).catch(replyToError);
    metrics.record(status, (performance.now() - started) / 1000);
    response.writeHead(status, { "content-type": type }).end(body);
  });
}
