import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import { test } from "node:test";
import { chromium } from "playwright-core";
import { openPage } from "../support/browser.mjs";
import { createProject } from "../support/project.mjs";
import { bundle } from "./build.mjs";

const FILES = {
  "api.ts": `
    import derive from "derive.macro";
    @derive("Kind") export class Point {
      #x: number;
      constructor(x: number) { this.#x = x; }
      get x() { return this.#x; }
    }
    @derive("Kind") export class Api {
      echo!: (value: unknown) => Promise<any>;
      map!: (point: Point, change: (point: Point) => Promise<Point>) => Promise<Point>;
      count!: () => AsyncIterable<number>;
      wait!: (signal: AbortSignal) => Promise<void>;
      quit!: () => Promise<void>;
    }
    export const api = (quit: () => void) => Object.assign(new Api(), {
      echo: async (value) => value,
      map: (point, change) => change(point),
      async *count() { for (let n = 0; ; n++) yield n; },
      wait: (signal) => new Promise((_, reject) => signal.aborted ? reject(signal.reason) : (signal.onabort = () => reject(signal.reason))),
      quit: () => new Promise(quit),
    });`,
  "worker.ts": `import { api } from "./api"; api(() => self.close()).send(self);`,
  "frame.ts": `
    import { api } from "./api";
    onmessage = ({ ports: [port] }) => api(() => port.close()).send(port);`,
  "page.ts": `
    import { Api, Point } from "./api";
    async function framePort(origin: string) {
      const frame = Object.assign(document.createElement("iframe"), { src: origin + "/frame" });
      await new Promise((loaded) => (document.body.appendChild(frame).onload = loaded));
      const { port1, port2 } = new MessageChannel();
      frame.contentWindow.postMessage("", "*", [port2]);
      return port1;
    }
    const failure = (promise) => promise.then(() => "no failure", ({ message, cause }) => [message, cause?.message]);
    Object.assign(window, { Api, Point, framePort, failure, start: () => new Worker("/worker.js") });`,
};

test("Kind in Chromium", async (t) => {
  const project = createProject(FILES);
  await bundle(project, ["page.ts", "worker.ts", "frame.ts"], "browser");
  const server = http.createServer(({ url }, response) => {
    const file = project.path(`dist${url}`);
    if (!url.endsWith(".js"))
      response
        .setHeader("content-type", "text/html")
        .end(`<body><script src="${url}.js"></script>`);
    else if (fs.existsSync(file))
      response.setHeader("content-type", "text/javascript").end(fs.readFileSync(file));
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  const { port } = server.address();
  const page = await openPage(t, chromium);
  await page.goto(`http://127.0.0.1:${port}/page`);
  const check = (name, body, expected) =>
    t.test(name, async () =>
      assert.deepEqual(await page.evaluate(`(async () => { ${body} })()`), expected),
    );

  await check(
    "instances, callbacks, streams and signals cross to a worker",
    `const api = await Api.receive(start());
     const seen = [(await api.map(new Point(1), async ({ x }) => new Point(x + 1))).x];
     for await (const n of api.count()) if (seen.push(n) > 2) break;
     const controller = new AbortController();
     const waiting = api.wait(controller.signal).catch((error) => error instanceof DOMException && error.name);
     controller.abort();
     return [...seen, await waiting];`,
    [2, 0, 1, "AbortError"],
  );
  await check(
    "a view takes its own bytes, and a File its name",
    `const api = await Api.receive(start());
     const [view, file] = await api.echo([new Uint8Array(99).subarray(4, 6), new File(["abc"], "a.txt")]);
     return [view.buffer.byteLength, file.name, await file.text()];`,
    [2, "a.txt", "abc"],
  );
  await check(
    "a worker that closes itself, is ended or does not load leaves nothing hanging",
    `const worker = start();
     const pending = failure((await Api.receive(worker)).wait(new AbortController().signal));
     worker.terminate();
     return [await failure((await Api.receive(start())).quit()), await pending, await failure(Api.receive(new Worker("/none.js")))];`,
    [
      ["the channel is closed", "the peer closed it"],
      ["the channel is closed", "`terminate()` was called on it"],
      ["the channel closed before any `Api` arrived", "the worker's script did not load"],
    ],
  );
  await check(
    "a frame that is left closes its port",
    `const api = await Api.receive(await framePort(location.origin));
     const pending = failure(api.wait(new AbortController().signal));
     document.querySelector("iframe").src = "about:blank";
     return (await pending)[0];`,
    "the channel is closed",
  );
  // A compiled module cannot leave its site, which the receiver learns by `messageerror`.
  await check(
    "a frame of another site outlives a message that it cannot read, and can close its port",
    `const api = await Api.receive(await framePort("http://localhost:${port}"));
     const module = new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0));
     return [(await failure(api.echo(module)))[0], await api.echo(1), (await failure(api.quit()))[0]];`,
    ["the peer could not read a message from this side", 1, "the channel is closed"],
  );
});
