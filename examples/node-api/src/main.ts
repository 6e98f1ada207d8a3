import type { AddressInfo } from "node:net";
import { Config } from "./config";
import { createServer } from "./server";

const config = Config.tryFromStrings(process.env);
if (!config.ok) {
  console.error(config.error.message);
  process.exit(1);
}

const server = createServer(config.value, console.log);
server.listen(config.value.port, "127.0.0.1", () => {
  console.log(`Listening on http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
