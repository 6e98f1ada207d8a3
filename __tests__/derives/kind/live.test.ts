import { channel, collect, compile, cross, make, pause, references, until } from "./channel.ts";

const { Service, Point, Denied } = compile(`
  @derive("Kind") export class Point { constructor(public x: number) {} }
  @derive("Kind") export class Denied extends Error { #role = "guest"; role() { return this.#role; } }
  interface Options { limit: number }
  @derive("Kind") export class Service {
    count = 0;
    increment = async () => ++this.count;
    options?: Options;
    call?: (...args: unknown[]) => Promise<unknown>;
    each?: (report: (point: Point) => Promise<number>) => Promise<number>;
    open?: () => Promise<Service>;
    range?: (length: number) => AsyncIterable<Point>;
    sum?: (numbers: AsyncIterable<number>, start: Promise<number>) => Promise<number>;
    deep?: Map<string, { later: Promise<Point[]>; stream: AsyncIterable<() => Promise<number>> }>;
    ticks?: AsyncIterable<number>;
    ready?: Promise<unknown>;
  }
`);

async function serve(fields) {
  const [near, far] = channel();
  const local = make(Service, fields);
  local.send(near);
  return { near, far, local, remote: await Service.receive(far) };
}

const never = () => new Promise(() => {});

function counter() {
  const state = { produced: 0, isStopped: false };
  async function* count() {
    try {
      for (;;) yield ++state.produced;
    } finally {
      state.isStopped = true;
    }
  }
  return { state, ticks: count() };
}

describe("functions", () => {
  test("run on the sender, with its `this`", async () => {
    const { remote, local } = await serve({
      async call() {
        return this.count;
      },
    });
    await remote.increment();
    expect([local.count, remote.count, await remote.call()]).toEqual([1, 0, 1]);
  });

  test("run concurrently, and answer in any order", async () => {
    const gates = [];
    const call = (n) =>
      new Promise((resolve) => {
        if (gates.unshift(() => resolve(n)) === 3) gates.forEach((open) => open());
      });
    const { remote } = await serve({ call });
    expect(await Promise.all([1, 2, 3].map((n) => remote.call(n)))).toEqual([1, 2, 3]);
  });

  test("take callbacks, promises and streams", async () => {
    const { remote } = await serve({
      each: (report) => report(new Point(2)),
      sum: async (numbers, start) => (await collect(numbers)).reduce((a, b) => a + b, await start),
    });
    expect(await remote.each(async (point) => (point instanceof Point ? point.x : 0))).toBe(2);
    async function* numbers() {
      yield* [1, 2];
    }
    expect(await remote.sum(numbers(), Promise.resolve(10))).toBe(13);
  });

  test("keep a callback after the call, and see one passed twice as one", async () => {
    const listeners = new Set<() => Promise<string>>();
    const { remote } = await serve({ call: async (listener) => listeners.add(listener).size });
    const listener = async () => "heard";
    expect([await remote.call(listener), await remote.call(listener)]).toEqual([1, 1]);
    expect(await [...listeners][0]()).toBe("heard");
  });

  test("stay live at any depth", async () => {
    async function* stream() {
      yield async () => 4;
    }
    const deep = new Map([["k", { later: Promise.resolve([new Point(3)]), stream: stream() }]]);
    const part = (await serve({ deep })).remote.deep.get("k");
    expect(await part.later).toStrictEqual([new Point(3)]);
    expect(await (await collect(part.stream))[0]()).toBe(4);
  });

  test("that no type declares are not sent", async () => {
    const secret = async () => "secret";
    const { remote } = await serve({
      secret,
      options: { limit: 1, note: "kept", secret, nested: { secret } },
      call: () => Promise.reject(Object.assign(new Error("no"), { secret })),
    });
    expect(remote.secret).toBeUndefined();
    expect(remote.options).toStrictEqual({ limit: 1, note: "kept", nested: {} });
    expect(await remote.call().catch((error) => Object.keys(error))).toEqual([]);
  });
});

test("an object under two types shows each its own part", async () => {
  const { Views } = compile(
    `@derive("Kind") export class Views { narrow?: { a: number }; other?: { b: number }; whole?: unknown; }`,
  );
  const plain = { a: 1, call: async () => 2 };
  const first = await cross(make(Views, { narrow: plain, whole: plain }));
  expect([first.narrow, await first.whole.call()]).toEqual([{ a: 1 }, 2]);
  const both = make(class {}, { a: 1, b: 2 });
  expect(await cross(make(Views, { narrow: both, other: both }))).toEqual({
    narrow: { a: 1 },
    other: { b: 2 },
  });
});

describe("errors", () => {
  const thrown = async (error) => {
    const call = () => {
      throw error;
    };
    return (await serve({ call })).remote.call().then(
      () => "returned",
      (reason) => reason,
    );
  };

  test("keep their class, name, message, cause, stack and data", async () => {
    class Timeout extends RangeError {
      name = "Timeout";
      code = "E_SLOW";
    }
    const sent = new Timeout("slow", { cause: new TypeError("inner", { cause: new Point(1) }) });
    const error = await thrown(sent);
    expect(error).toBeInstanceOf(RangeError);
    expect(error).toMatchObject({
      name: "Timeout",
      message: "slow",
      code: "E_SLOW",
      stack: sent.stack,
    });
    expect(error.cause).toBeInstanceOf(TypeError);
    expect(error.cause.cause).toStrictEqual(new Point(1));
    expect(Object.keys(error)).toEqual(["code"]);
  });

  test("of other sorts cross too", async () => {
    expect((await thrown(new Denied("no"))).role()).toBe("guest");
    expect((await thrown(new AggregateError([new Error("a")]))).errors[0].message).toBe("a");
    expect((await thrown(new DOMException("gone", "AbortError"))).name).toBe("AbortError");
    expect([await thrown("text"), await thrown(undefined)]).toEqual(["text", undefined]);
    const loop = new Error("loop");
    const copy = await thrown(Object.assign(loop, { cause: loop }));
    expect(copy.cause).toBe(copy);
  });

  test("report an argument, a result or an error that cannot cross", async () => {
    const { remote } = await serve({ call: async () => new WeakSet() });
    await expect(remote.call(1, Symbol())).rejects.toThrow("cannot send `arguments[1]`");
    await expect(remote.call()).rejects.toThrow("cannot send `result`");
    expect((await thrown(Symbol())).message).toMatch("cannot send `error`");
  });

  test("reject a promise, which need not be awaited at once", async () => {
    const { remote } = await serve({ ready: Promise.reject(new SyntaxError("late")) });
    await pause(20);
    await expect(remote.ready).rejects.toBeInstanceOf(SyntaxError);
  });
});

describe("streams", () => {
  test("are pulled, and stopped by `break`", async () => {
    const { state, ticks } = counter();
    const { remote } = await serve({ ticks });
    await pause(10);
    expect(state.produced).toBe(0);
    for await (const tick of remote.ticks) {
      await pause(5);
      expect(state.produced).toBe(tick);
      if (tick === 3) break;
    }
    expect(state).toEqual({ produced: 3, isStopped: true });
    expect(await collect(remote.ticks)).toEqual([]);
  });

  test("come from functions, pass errors on, and free themselves", async () => {
    const { remote, near } = await serve({
      async *range(length) {
        if (length < 0) throw new RangeError("negative");
        for (let x = 0; x < length; x++) yield new Point(x);
      },
    });
    const before = references(near);
    expect(await collect(remote.range(2))).toStrictEqual([new Point(0), new Point(1)]);
    await expect(collect(remote.range(-1))).rejects.toThrow("negative");
    await until(() => references(near) === before);
  });

  test("can be looped over again where the source can", async () => {
    const ticks = {
      [Symbol.asyncIterator]() {
        let left = 2;
        return { next: async () => ({ done: left === 0, value: left-- }) };
      },
    };
    const { remote } = await serve({ ticks });
    expect([await collect(remote.ticks), await collect(remote.ticks)]).toEqual([
      [2, 1],
      [2, 1],
    ]);
  });

  test("take values and errors back, as generators do", async () => {
    async function* echo() {
      try {
        yield yield "first";
      } catch (error) {
        return error.message;
      }
    }
    const { ticks } = (await serve({ ticks: echo() })).remote;
    const steps = await Promise.all([
      ticks.next(),
      ticks.next("back"),
      ticks.throw(new Error("up")),
    ]);
    expect(steps.map(({ value }) => value)).toEqual(["first", "back", "up"]);
  });
});

describe("the end of a reference", () => {
  test("a closed channel rejects what is pending, and stops streams", async () => {
    const { state, ticks } = counter();
    const { remote, near, far } = await serve({ call: never, ready: never(), ticks });
    await remote.ticks.next();
    const pending = Promise.allSettled([remote.call(), remote.ready, Service.receive(far)]);
    near.close();
    for (const { reason } of await pending) expect(reason.message).toMatch("closed");
    await expect(remote.call()).rejects.toThrow("the channel is closed");
    await expect(collect(remote.ticks)).rejects.toThrow("the channel is closed");
    await until(() => state.isStopped && references(near) + references(far) === 0);
    expect(() => new Point(1).send(near)).toThrow("the channel is closed");
  });

  test("disposal frees the far side, and the callbacks that it holds", async () => {
    const { state, ticks } = counter();
    const held = [];
    const call = async (callback) => held.push(callback);
    const { remote, near, far } = await serve({ call, ready: never(), ticks });
    await remote.ticks.next();
    await remote.call(async () => {});
    remote[Symbol.dispose]();
    remote[Symbol.dispose]();
    await expect(remote.ready).rejects.toThrow("disposed");
    await expect(remote.call()).rejects.toThrow("disposed");
    await until(() => state.isStopped && references(near) + references(far) === 0);
    await expect(held[0]()).rejects.toThrow("disposed");
  });

  test("disposal reaches what a promise gave, and the loops over an iterable", async () => {
    const { state, ticks } = counter();
    const { remote, near } = await serve({
      ready: Promise.resolve(new Service()),
      ticks: { [Symbol.asyncIterator]: () => ticks },
    });
    await Promise.all([remote.ready, remote.ticks[Symbol.asyncIterator]().next()]);
    remote[Symbol.dispose]();
    await until(() => state.isStopped && references(near) === 0);
  });

  test("disposal lets a running call finish, and leaves other values alone", async () => {
    const each = (report) => pause(10).then(() => report(new Point(1)));
    const { remote } = await serve({ open: async () => make(Service, { each }) });
    const session = await remote.open();
    const running = session.each(async () => 9);
    session[Symbol.dispose]();
    expect([await running, await remote.increment()]).toEqual([9, 1]);
  });

  test("a companion's value is disposable, and a superclass's disposal still runs", async () => {
    const { Api, Handle } = compile(`
      /** @derive Kind */ export interface Api { ping(): Promise<void> }
      class Resource { isOpen = true; [Symbol.dispose]() { this.isOpen = false; } }
      @derive("Kind") export class Handle extends Resource {}`);
    const [near, far] = channel();
    for (const dispose of [Api[Symbol.dispose], (api) => api[Symbol.dispose]()]) {
      Api.send({ async ping() {} }, near);
      dispose(await Api.receive(far));
      await until(() => references(near) === 0);
    }
    const handle = await cross(new Handle());
    handle[Symbol.dispose]();
    expect(handle.isOpen).toBe(false);
  });
});
