// Real threads, in processes of their own, which must also end by themselves.
import { execFile } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { transformSync } from "@babel/core";
import plugin from "derive.macro/babel";

const RUNTIME = path.resolve(__dirname, "../../../src/runtime");
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "kind-"));
afterAll(() => fs.rmSync(folder, { recursive: true }));

function compile(source, filename, plugins = []) {
  const { code } = transformSync(source, {
    filename,
    configFile: false,
    plugins,
    presets: [["@babel/preset-typescript", { allowDeclareFields: true }]],
  });
  return code
    .replace(/(from "\.[^"]+)\.ts"/g, '$1.mjs"')
    .replace("derive.macro/runtime", "./kind/index.mjs");
}

/** Compiles a file of the runtime, and those that it imports. */
function copyRuntime(name) {
  const target = path.join(folder, name.replace(/\.ts$/, ".mjs"));
  if (fs.existsSync(target)) return;
  const code = compile(fs.readFileSync(path.join(RUNTIME, name), "utf8"), name);
  fs.mkdirSync(path.dirname(target), { recursive: true });
  fs.writeFileSync(target, code);
  for (const [, next] of code.matchAll(/from "(\.[^"]+)\.mjs"/g))
    copyRuntime(path.join(path.dirname(name), `${next}.ts`));
}

beforeAll(() => {
  copyRuntime("kind/index.ts");
  const types = `
    import derive from "derive.macro";
    @derive("Kind") export class Point { #x: number; constructor(x: number) { this.#x = x; } get x() { return this.#x; } }
    @derive("Kind") export class Service {
      map?: (point: Point, change: (point: Point) => Promise<Point>) => Promise<Point>;
      ticks?: AsyncIterable<number>;
      exit?: () => Promise<void>;
    }
    export const service = () => Object.assign(new Service(), {
      map: (point, change) => change(point),
      ticks: (async function* () { for (let tick = 0; ; tick++) yield tick; })(),
      exit: async () => process.exit(),
    });`;
  fs.writeFileSync(path.join(folder, "types.mjs"), compile(types, "types.ts", [plugin]));
});

let count = 0;

/** What `main` prints. In it, `start()` gives a worker that runs `worker`. */
async function output(main, worker = "") {
  const file = path.join(folder, `case-${count++}.mjs`);
  const source = `
    import { once } from "node:events";
    import { setTimeout as pause } from "node:timers/promises";
    import { isMainThread, MessageChannel, parentPort, Worker, workerData } from "node:worker_threads";
    import { connectionOf } from "./kind/connection.mjs";
    import { Point, Service, service } from "./types.mjs";
    const start = (options) => new Worker(new URL(import.meta.url), options);
    const print = (value) => process.stdout.write(value + ";");
    if (isMainThread) { ${main} } else { ${worker} }`;
  fs.writeFileSync(file, source);
  const { stdout, stderr } = await promisify(execFile)(process.execPath, ["--expose-gc", file], {
    timeout: 55_000,
  });
  return stdout + stderr;
}

const USE = `
  print((await remote.map(new Point(1), async (point) => new Point(point.x + 1))).x);
  for await (const tick of remote.ticks) if (tick === 2) break;
  remote[Symbol.dispose]();`;

test("a worker serves until its value is disposed of, and then both threads end", async () => {
  const main = `const remote = await Service.receive(start()); await pause(50); ${USE}`;
  expect(await output(main, "service().send(parentPort);")).toBe("2;");
});

test("a worker receives from its parent", async () => {
  const worker = `await pause(30); const remote = await Service.receive(parentPort); ${USE}`;
  expect(await output("service().send(start());", worker)).toBe("2;");
});

test("both ends in one thread let the process end", async () => {
  const main = `
    const { port1, port2 } = new MessageChannel();
    new Point(0).send(new MessageChannel().port1);
    service().send(port1);
    const remote = await Service.receive(port2); ${USE}`;
  expect(await output(main)).toBe("2;");
});

test("what a worker sent before its parent listened arrives", async () => {
  const main = `
    const worker = start();
    await once(worker, "message");
    await pause(50);
    print((await Point.receive(worker)).x);
    print((await Point.receive(worker)).x);
    await worker.terminate();`;
  const worker =
    "new Point(1).send(parentPort); new Point(2).send(parentPort); setInterval(() => {}, 1000);";
  expect(await output(main, worker)).toBe("1;2;");
});

test("data on a port outlasts the worker that sent it", async () => {
  const main = `
    const { port1, port2 } = new MessageChannel();
    await once(start({ workerData: port2, transferList: [port2] }), "exit");
    print((await Point.receive(port1)).x);`;
  expect(await output(main, "new Point(3).send(workerData);")).toBe("3;");
});

test("callbacks that the worker has dropped are freed when it collects garbage", async () => {
  const main = `
    const worker = start();
    const remote = await Service.receive(worker);
    for (let batch = 0; batch < 3; batch++)
      await Promise.all(Array.from({ length: 1000 }, (_, n) => remote.map(null, async () => n)));
    while (connectionOf(worker).exports.size > 0) await pause(10);
    ${USE}`;
  const worker = "service().send(parentPort); setInterval(gc, 20).unref();";
  expect(await output(main, worker)).toBe("2;");
});

test("a worker that ends rejects what is pending, and what comes later", async () => {
  const main = `
    const worker = start();
    const remote = await Service.receive(worker);
    await remote.exit().catch((error) => print(error.message));
    await Point.receive(worker).catch((error) => print(error.message));`;
  expect(await output(main, "service().send(parentPort);")).toBe(
    "the channel is closed;the channel closed before any `Point` arrived;",
  );
});

test("the error of a closed channel has the worker's failure or exit code as its cause", async () => {
  const main = `
    for (const workerData of ["throw", "exit"]) {
      const remote = await Service.receive(start({ workerData }).on("error", () => {}));
      await remote.exit().catch((error) => print(error.cause.message));
    }`;
  const worker = `
    const end = () => { if (workerData === "exit") process.exit(3); throw new Error("out of range"); };
    Object.assign(service(), { exit: () => new Promise(() => setTimeout(end)) }).send(parentPort);`;
  expect(await output(main, worker)).toMatch(
    /^out of range;the worker (exited with code 3|closed its port);$/,
  );
});

test("a worker that closes its port and lives on leaves no call hanging", async () => {
  const main = `
    for (const workerData of ["in a call", "while idle"]) {
      const worker = start({ workerData });
      const remote = await Service.receive(worker);
      await pause(100);
      await remote.exit().catch((error) => print(error.cause.message));
      await worker.terminate();
    }`;
  const worker = `
    Object.assign(service(), { exit: () => new Promise(() => parentPort.close()) }).send(parentPort);
    if (workerData === "while idle") setTimeout(() => parentPort.close(), 40);
    setInterval(() => {}, 1000);`;
  expect(await output(main, worker)).toBe("the worker closed its port;".repeat(2));
});

test("a signal that can no longer abort is freed on both sides", async () => {
  const main = `
    const { port1, port2 } = new MessageChannel();
    new Point(new AbortController().signal).send(port1);
    const { x } = await Point.receive(port2);
    while (connectionOf(port1).exports.size > 0) { gc(); await pause(10); }
    print(x.aborted);`;
  expect(await output(main)).toBe("false;");
});
