import fc from "fast-check";
import { CALL, header } from "../../../src/runtime/kind/wire.ts";
import { channel, collect, compile, make, pause, references, until } from "./channel.ts";

const { Point, Label, Api } = compile(`
  @derive("Kind") export class Point { constructor(public x: unknown) {} }
  @derive("Kind") export class Label { text = "a"; }
  @derive("Kind") export class Api {
    echo: (value: unknown) => Promise<unknown> = async (value) => value;
    extra?: unknown;
  }
`);

/** The messages that come out of a port. */
function tap(port) {
  const messages = [];
  port.on("message", (message) => messages.push(message));
  return messages;
}

describe("several values on one port", () => {
  test("arrive in order, each way, whenever they are asked for", async () => {
    const [near, far] = channel();
    const early = Point.receive(far);
    for (const x of [1, 2, 3]) new Point(x).send(near);
    new Api().send(near);
    new Label().send(far);
    await pause(30);
    const api = await Api.receive(far);
    const points = await Promise.all([early, Point.receive(far), Point.receive(far)]);
    expect(points.map(({ x }) => x)).toEqual([1, 2, 3]);
    expect([await api.echo(4), await Label.receive(near)]).toStrictEqual([4, new Label()]);
  });

  test("wait for their own receiver when another type is asked for", async () => {
    const [near, far] = channel();
    new Label().send(near);
    await expect(Point.receive(far)).rejects.toThrow("expected `Point`, but the peer sent `Label`");
    expect(await Label.receive(far)).toStrictEqual(new Label());
  });

  test("are sent again, as they were, when another listener took them", async () => {
    const [near, far] = channel();
    const taken = tap(far);
    const bytes = new Uint8Array([1]);
    new Point(bytes).send(near);
    bytes[0] = 2;
    await until(() => taken.length > 0);
    await pause(30);
    const first = Point.receive(far);
    new Point("second").send(near);
    expect([(await first).x[0], (await Point.receive(far)).x]).toEqual([1, "second"]);
  });

  test("outlast the channel", async () => {
    const [near, far] = channel();
    new Point(1).send(near);
    new Point(2).send(near);
    near.close();
    await Point.receive(far);
    await pause(20);
    expect((await Point.receive(far)).x).toBe(2);
    await expect(Point.receive(far)).rejects.toThrow("closed before any `Point` arrived");
  });
});

describe("ports", () => {
  test("that closed before their first use are known to be closed", async () => {
    const [near, far] = channel();
    near.close();
    await pause(20);
    await expect(Point.receive(far)).rejects.toThrow("closed");
  });

  test("are checked", async () => {
    expect(() => new Point(1).send(undefined)).toThrow("expected a `MessagePort` or a worker");
    await expect(Point.receive({})).rejects.toThrow("expected a `MessagePort` or a worker");
    const window = { postMessage() {}, addEventListener() {} };
    await expect(Point.receive(Object.assign(window, { window }))).rejects.toThrow("window");
  });

  test("of a browser's kind work, though they have no event for closing", async () => {
    class WebPort extends EventTarget {
      other;
      postMessage(message) {
        const event = Object.assign(new Event("message"), { data: structuredClone(message) });
        const { other } = this;
        setTimeout(() => other?.dispatchEvent(event));
      }
      terminate() {
        this.other = undefined;
      }
    }
    const [worker, self] = [new WebPort(), new WebPort()];
    [worker.other, self.other] = [self, worker];
    make(Api, { extra: new Promise(() => {}) }).send(self);
    await pause(20);
    const api = await Api.receive(worker);
    expect(await api.echo(new Point(1))).toStrictEqual(new Point(1));
    worker.terminate();
    await expect(api.extra).rejects.toThrow("the channel is closed");
    await until(() => references(self) === 0);
  });
});

describe("a peer", () => {
  test("with another version of a class is told so", async () => {
    const [near, far] = channel();
    const [source, sink] = channel();
    const messages = tap(sink);
    make(Api, { extra: new Point(1) }).send(source);
    await until(() => messages.length > 0);
    for (const [index, [signature, problem]] of [
      ["Point(x,y)", "the peer's `Point(x,y)` is not the `Point(x)` of this side"],
      ["Ghost(x)", "`Ghost`, a class that is not loaded"],
    ].entries()) {
      near.postMessage(
        messages[0].map((token) => (token === "Point(x)" ? signature : token)).with(3, index),
      );
      await expect(Api.receive(far)).rejects.toThrow(problem);
    }
    await until(() => references(far) === 0);
  });

  test("reaches only the functions that were sent on its own port", async () => {
    const [[near, far], [elsewhere]] = [channel(), channel()];
    const calls = [];
    const spy = (name) => make(Api, { echo: async () => void calls.push(name) });
    spy("mine").send(near);
    spy("another's").send(elsewhere);
    spy("another's").send(elsewhere);
    const replies = tap(far);
    const ids = [-1, 0, 1, 2, 3, NaN];
    for (const id of [...ids, "constructor", "__proto__", ["echo"]])
      far.postMessage([...header(CALL, 1).with(3, id), 0]);
    await until(() => replies.length === 1 + ids.length);
    expect(calls).toEqual(["mine"]);
  });

  test("cannot crash the receiver with foreign or damaged messages", async () => {
    const [source, sink] = channel();
    const samples = [tap(source), tap(sink)];
    async function* stream() {
      yield new Error("e", { cause: 1 });
    }
    const extra = [
      new Map([[new Date(), new Set([new Point({ a: null })])]]),
      Promise.resolve(1),
      stream(),
    ];
    make(Api, { extra }).send(source);
    const sample = await Api.receive(sink);
    await collect((await sample.echo([sample.extra[2], async () => {}]))[0]);

    const token = fc.oneof(
      fc.integer({ min: -1, max: 25 }),
      fc.constantFrom(null, 1e9, "__proto__"),
      fc.jsonValue(),
    );
    const damaged = fc
      .tuple(
        fc.constantFrom(...samples.flat()),
        fc.nat(),
        fc.nat(2),
        fc.array(token, { maxLength: 2 }),
      )
      .map(([message, at, count, tokens]) =>
        message.toSpliced(at % message.length, count, ...tokens),
      );
    const garbage = fc.sample(fc.oneof({ arbitrary: damaged, weight: 9 }, fc.anything()), {
      seed: 6,
      numRuns: 1500,
    });

    for (let start = 0; start < garbage.length; start += 5) {
      const [near, far] = channel();
      new Api().send(far);
      const outcome = Api.receive(far).catch(() => {});
      for (const message of garbage.slice(start, start + 5)) near.postMessage(message);
      near.close();
      await outcome;
    }
    expect(Object.keys(Object.prototype)).toEqual([]);
  });

  test("goes on working among other messages", async () => {
    const [near, far] = channel();
    const foreign = [null, "text", [], [1, 2, 3], { type: "call" }, header(99), header(CALL)];
    const arriving = Api.receive(far);
    for (const message of foreign) near.postMessage(message);
    new Api().send(near);
    const api = await arriving;
    for (const message of foreign) far.postMessage(message);
    expect(await api.echo(1)).toBe(1);
  });
});
