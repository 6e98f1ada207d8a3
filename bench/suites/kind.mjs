// A call to another thread and back.
import assert from "node:assert/strict";
import { MessageChannel, Worker } from "node:worker_threads";
import { wrap } from "comlink";
import nodeEndpoint from "comlink/dist/esm/node-adapter.mjs";
import { BENCH, compileDerived } from "../support/compile.mjs";
import { duration, ratio, table } from "../support/format.mjs";
import { race } from "../support/measure.mjs";

const CALLS = 50;

function rawCaller(port) {
  let resolve;
  port.on("message", (sum) => resolve(sum));
  return (a, b) => new Promise((settle) => ((resolve = settle), port.postMessage([a, b])));
}

export default async function kind() {
  const service = compileDerived("service");
  const [ours, raw, comlink] = [new MessageChannel(), new MessageChannel(), new MessageChannel()];
  const ports = { kind: ours.port2, raw: raw.port2, comlink: comlink.port2 };
  const worker = new Worker(`${BENCH}/contenders/worker.mjs`, {
    workerData: { service, ports },
    transferList: Object.values(ports),
  });
  const { Service } = await import(service);
  const callers = [
    (await Service.receive(ours.port1)).add,
    rawCaller(raw.port1),
    wrap(nodeEndpoint(comlink.port1)).add,
  ];
  for (const add of callers) assert.equal(await add(2, 3), 5);
  const repeated = (add) => async () => {
    for (let call = 0; call < CALLS; call++) await add(call, 1);
  };
  const [time, rawTime, comlinkTime] = await race(callers.map(repeated), 150);
  await worker.terminate();
  return {
    text: table(
      ["A `Kind` call", "Result"],
      [
        [
          "Time against a raw `postMessage` round trip",
          `${ratio(time / rawTime)} (${duration(time / CALLS)})`,
        ],
        ["Speed against Comlink", ratio(comlinkTime / time)],
      ],
    ),
  };
}
