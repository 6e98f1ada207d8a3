// One function, served in three ways.
import { workerData } from "node:worker_threads";
import { expose } from "comlink";
import nodeEndpoint from "comlink/dist/esm/node-adapter.mjs";

const { service, ports } = workerData;
const { Service } = await import(service);
const add = async (a, b) => a + b;

new Service(add).send(ports.kind);
expose({ add }, nodeEndpoint(ports.comlink));
ports.raw.on("message", ([a, b]) => ports.raw.postMessage(a + b));
