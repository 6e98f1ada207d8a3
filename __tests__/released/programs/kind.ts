import { MessageChannel } from "node:worker_threads";
import derive, { kind } from "derive.macro";

let channel: MessageChannel;
beforeEach(() => void (channel = new MessageChannel()));
afterEach(() => channel.port1.close());

@derive("Serialize", "Deserialize")
class Owner {
  name = "Ada";
}

@derive("Kind")
class Hit {
  #line: number;
  constructor(line: number) {
    this.#line = line;
  }
  get line() {
    return this.#line;
  }
}

@derive("Kind", "Variants")
class Side {
  static Left = new Side();
  static Right = new Side();
}

interface Chain {
  next?: Chain;
  read(): Promise<number>;
}

@derive("Kind")
class Base {
  [Symbol.toStringTag] = "Base";
}

@derive("Kind")
class Search extends Base {
  hits = new Map([["a", [new Hit(1)]]]);
  side: Side = Side.Right;
  pair: [Date, Set<number>] = [new Date(5), new Set([1])];
  chain: Chain = { read: async () => 1, next: { read: async () => 2 } };
  either: { kind: "a"; run: () => Promise<string> } | { kind: "b" } = {
    kind: "a",
    run: async () => "ran",
  };
  @kind({ using: "Serde" }) owner: Owner = new Owner();
  @kind({ using: { into: String, from: Number } }) size = 3;
  later: Promise<Hit> = Promise.resolve(new Hit(2));
  constructor(
    public find: (onLine: (line: number) => Promise<void>) => Promise<Hit>,
    public all: () => AsyncIterable<number>,
  ) {
    super();
  }
}

test("an instance crosses with its live parts", async () => {
  const find = async (onLine: any) => (await onLine(4), new Hit(4));
  new Search(find, async function* () {
    yield* [1, 2];
  }).send(channel.port1);
  const search = await Search.receive(channel.port2);
  const seen: number[] = [];
  expect((await search.find(async (line) => void seen.push(line))).line).toBe(4);
  for await (const item of search.all()) seen.push(item);
  expect(seen).toEqual([4, 1, 2]);
  expect([search.hits.get("a")[0].line, (await search.later).line, search.size]).toEqual([1, 2, 3]);
  expect([await search.chain.next.read(), await search.either.run()]).toEqual([2, "ran"]);
  expect(search.side).toBe(Side.Right);
  expect(search.owner).toBeInstanceOf(Owner);
  search[Symbol.dispose ?? Symbol.for("Symbol.dispose")]();
  await expect(search.find(async () => {})).rejects.toThrow("disposed");
});

test("a companion's value crosses, and so does what it throws", async () => {
  interface Service {
    load(): Promise<void>;
  }
  const Service = derive<Service>(["Kind"]);
  Service.send({ load: () => Promise.reject(new RangeError("none")) }, channel.port1);
  const service = await Service.receive(channel.port2);
  await expect(service.load()).rejects.toMatchObject({ name: "RangeError", message: "none" });
  channel.port1.close();
  await expect(service.load()).rejects.toThrow("the channel is closed");
});
