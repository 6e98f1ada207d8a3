import { channel, compile, cross, crossAs, make, pause, references, until } from "./channel.ts";

const { Box, Api } = compile(`
  @derive("Kind") export class Box { constructor(public value: unknown) {} }
  @derive("Kind") export class Api { run!: (signal?: AbortSignal) => Promise<unknown>; }
`);
const sent = async (value) => (await cross(new Box(value))).value;

async function serve(run) {
  const [near, far] = channel();
  make(Api, { run }).send(near);
  return { near, far, api: await Api.receive(far) };
}

test("a view takes only its own bytes, unless they are shared memory", async () => {
  const { buffer } = Uint8Array.of(1, 2, 3, 4, 5, 6);
  const part = new Uint16Array(buffer, 2, 1);
  const [first, again, view] = await sent([part, part, new DataView(buffer, 5)]);
  expect([[...new Uint8Array(first.buffer)], [...new Uint8Array(view.buffer)]]).toEqual([
    [3, 4],
    [6],
  ]);
  expect(again).toBe(first);
  const shared = new Int32Array(new SharedArrayBuffer(8), 4);
  (await sent(shared))[0] = 7;
  expect(shared[0]).toBe(7);
});

test.each([Uint8Array, Date, RegExp])(
  "an instance of a subclass of %p is refused",
  async (Base) => {
    await expect(sent(new (class Mine extends Base {})())).rejects.toThrow("an instance of `Mine`");
  },
);

test("a Blob that has crossed can cross again", async () => {
  expect(await (await sent(await sent(new Blob(["a"]).slice()))).text()).toBe("a");
});

test("a File keeps its name, type and date", async () => {
  const file = await sent(new File(["abc"], "a.txt", { type: "text/plain", lastModified: 5 }));
  expect([file.name, file.type, file.lastModified, await file.text()]).toEqual([
    "a.txt",
    "text/plain",
    5,
    "abc",
  ]);
});

describe("an AbortSignal", () => {
  test("aborts with its reason, before or after it is sent, and is then freed", async () => {
    const signals = [];
    const { near, far, api } = await serve(async (signal) => void signals.push(signal));
    const controller = new AbortController();
    await Promise.all([
      api.run(controller.signal),
      api.run(controller.signal),
      api.run(AbortSignal.abort("early")),
    ]);
    expect([signals[0] === signals[1], signals[0].aborted, signals[2].reason]).toEqual([
      true,
      false,
      "early",
    ]);
    controller.abort(new RangeError("late"));
    await until(() => signals[0].aborted);
    expect(signals[0].reason).toMatchObject({ name: "RangeError", message: "late" });
    await until(() => references(near) + references(far) === 2);
  });

  test.each([
    ["aborts when the channel closes", ({ near }) => near.close(), true],
    ["is left as it is by disposal", ({ api }) => api[Symbol.dispose](), false],
  ])("%s", async (_, end, aborted) => {
    let held;
    const served = await serve(async (signal) => void (held = signal));
    const controller = new AbortController();
    await served.api.run(controller.signal);
    end(served);
    await until(() => references(served.near) === 0);
    await pause();
    expect([held.aborted, controller.signal.aborted]).toEqual([aborted, false]);
  });
});

describe("a message that the platform cannot rebuild", () => {
  /** Has the next message from one port come to the other as a `messageerror`. */
  const spoil = (from, to) =>
    jest.spyOn(from, "postMessage").mockImplementationOnce(() => {
      setTimeout(() => to.dispatchEvent(new MessageEvent("messageerror")));
    });

  test("fails the call, whether it was the call or the reply, and later calls work", async () => {
    const { near, far, api } = await serve(async () => 1);
    spoil(near, far);
    await expect(api.run()).rejects.toThrow("a message from the peer could not be read");
    spoil(far, near);
    await expect(api.run()).rejects.toThrow("the peer could not read");
    expect(await api.run()).toBe(1);
  });

  test("fails the receiver, and holds up no later value", async () => {
    const [near, far] = channel();
    const first = Box.receive(far);
    spoil(near, far);
    new Box(1).send(near);
    await expect(first).rejects.toThrow("could not be read");
    new Box(2).send(near);
    expect((await Box.receive(far)).value).toBe(2);
  });
});

test("attributes follow a value through unions and type arguments", async () => {
  const { Holder, Cell } = compile(`
    interface Login { user: string; /** @skip("Kind") */ password: string }
    interface Guest { visits: number; /** @kind({ using: { into: String, from: (text) => "#" + text } }) */ seat: string }
    interface Cached<T> { value: T }
    @derive("Kind") export class Cell<T> { constructor(public value: T) {} }
    /** @derive Kind */ export interface Holder {
      either: (Guest | Login)[];
      lists: Guest[] | Login[];
      cached: Cached<Login> | null;
      cell: Cell<Login>;
      later: Promise<Guest> | Promise<Login>;
      tools: { id: number; run?(): Promise<number> } | { id: number; stop?(): Promise<number> };
    }`);
  const [login, guest] = [
    { user: "a", password: "p" },
    { visits: 1, seat: "4" },
  ];
  const { later, tools, ...data } = await crossAs(Holder, {
    either: [login, guest],
    lists: [login],
    cached: { value: login },
    cell: new Cell(login),
    later: Promise.resolve(login),
    tools: { id: 1, stop: async () => 2 },
  });
  const user = { user: "a" };
  expect(data).toEqual({
    either: [user, { visits: 1, seat: "#4" }],
    lists: [user],
    cached: { value: user },
    cell: { value: user },
  });
  expect([await later, await tools.stop()]).toEqual([user, 2]);
});
