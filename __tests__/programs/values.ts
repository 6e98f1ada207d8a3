import { inspect } from "node:util";
import derive from "derive.macro";
import { HashMap, HashSet } from "derive.macro/runtime";

@derive("Debug", "Clone", "Eq", "Hash", "Ord", "Default")
class Point {
  constructor(
    public x = 0,
    public y = 0,
  ) {}
}

@derive("Debug", "Clone", "Eq", "Hash", "Ord")
class Box {
  constructor(public value: unknown) {}
}

@derive("Debug", "Clone", "Eq", "Hash", "Ord")
class Link {
  next?: Link;
  constructor(public id: number) {}
}

function chain(length: number, last = 0, isRing = false): Link {
  const tail = new Link(last);
  let head = tail;
  for (let count = 1; count < length; count++) head = Object.assign(new Link(0), { next: head });
  if (isRing) tail.next = head;
  return head;
}

test("built-in types, named or not", () => {
  @derive("Debug", "Clone", "Eq", "Hash", "Ord")
  class All {
    date = new Date(0);
    pattern = /a/g;
    url = new URL("https://example.com/");
    big = 1n;
    bytes = new Uint8Array([1]);
    tuple: [number, string?, ...Point[]] = [1, "a", new Point()];
    record: Record<string, Point> = { "a b": new Point() };
    map = new Map([["k", [1]]]);
    set = new Set([new Point()]);
    either: string | Point[] | null = [];
  }
  const all = new All();
  expect(`${all}`).toBe(
    'All { date: 1970-01-01T00:00:00.000Z, pattern: /a/g, url: https://example.com/, big: 1n, bytes: [1], tuple: [1, "a", Point { x: 0, y: 0 }], record: { "a b": Point { x: 0, y: 0 } }, map: {"k": [1]}, set: {Point { x: 0, y: 0 }}, either: [] }',
  );
  for (const value of [all, new Box({ ...all })]) {
    const twin = value.clone();
    expect([twin.equals(value), twin.hashCode(), twin.compareTo(value)]).toEqual([
      true,
      value.hashCode(),
      0,
    ]);
    const [mine, theirs] = [value.value ?? value, twin.value ?? twin];
    expect(Object.keys(mine).filter((key) => mine[key] === theirs[key])).toEqual(["big"]);
  }
});

test("NaN, zero and nullish values", () => {
  expect([new Point(NaN, 0).equals(new Point(NaN, -0)), new Point(NaN, 0).hashCode()]).toEqual([
    true,
    new Point(NaN, -0).hashCode(),
  ]);
  expect([
    new Point(NaN).compareTo(new Point(Infinity)),
    new Point(NaN).partialCompareTo(new Point(1)),
  ]).toEqual([1, undefined]);
  expect(
    [1, NaN, null, undefined]
      .map((value) => new Box(value))
      .sort(Box.compare)
      .map(({ value }) => value),
  ).toEqual([undefined, null, 1, NaN]);
  expect([null, undefined, 1, "a", { x: 0, y: 0 }].some((other) => new Point().equals(other))).toBe(
    false,
  );
});

test("pretty printing and console.log", () => {
  expect(new Box([new Point(), {}, "a\n"]).toDebugString({ pretty: true })).toBe(
    'Box {\n    value: [\n        Point {\n            x: 0,\n            y: 0,\n        },\n        {},\n        "a\\n",\n    ],\n}',
  );
  expect(inspect({ at: new Point() })).toBe("{ at: Point { x: 0, y: 0 } }");
});

test("a nested object's own members are used", () => {
  class Word {
    constructor(public text: string) {}
    equals(other: Word) {
      return this.text.toLowerCase() === other.text.toLowerCase();
    }
    hashCode() {
      return this.text.length;
    }
    clone() {
      return new Word(`${this.text}!`);
    }
  }
  @derive("Clone", "Eq", "Hash")
  class Line {
    constructor(public words: Word[]) {}
  }
  const [lower, upper] = [new Line([new Word("a")]), new Line([new Word("A")])];
  expect([lower.equals(upper), lower.hashCode(), lower.clone().words[0].text]).toEqual([
    true,
    upper.hashCode(),
    "a!",
  ]);
});

test("what cannot be copied is shared, and compared by identity", () => {
  for (const value of [Promise.resolve(), new WeakMap(), () => 1, Symbol("a")]) {
    expect(new Box(value).clone().value).toBe(value);
    expect(new Box(value).equals(new Box(value))).toBe(true);
  }
  expect(new Box(new WeakMap()).equals(new Box(new WeakMap()))).toBe(false);
});

test("cycles through fields, collections and plain objects", () => {
  @derive("Debug", "Clone", "Eq", "Hash", "Ord")
  class Peer {
    peers = new Set<Peer>();
    byName = new Map<string, Peer>();
  }
  const [box, list, peer, friend] = [new Box(0), [] as unknown[], new Peer(), new Peer()];
  box.value = { box, list };
  list.push(list);
  peer.peers.add(friend).add(peer);
  friend.byName.set("a", peer);
  for (const value of [box, peer, chain(3, 1, true)]) {
    const twin = value.clone();
    expect([twin.equals(value), twin.hashCode(), twin.compareTo(value)]).toEqual([
      true,
      value.hashCode(),
      0,
    ]);
    expect(`${twin}`).toContain("[Circular]");
  }
  const twin = box.clone();
  expect([twin.value.box === twin, twin.value.list[0] === twin.value.list]).toEqual([true, true]);
});

test("an object met twice is not called circular", () => {
  const link = new Link(1);
  expect(`${new Box([link, link])}`).not.toContain("Circular");
});

test.each([false, true])("a chain of 20,000 links, closed: %s", (isRing) => {
  const [long, other] = [chain(20_000, 1, isRing), chain(20_000, 2, isRing)];
  const twin = long.clone();
  expect([twin.equals(long), twin.hashCode(), twin.compareTo(long)]).toEqual([
    true,
    long.hashCode(),
    0,
  ]);
  expect([long.equals(other), long.compareTo(other), other.partialCompareTo(long)]).toEqual([
    false,
    -1,
    1,
  ]);
  expect(`${long}`).toContain("...");
});

test("a graph with many paths to each node", () => {
  @derive("Clone", "Eq", "Hash", "Ord")
  class Fork {
    constructor(
      public left?: Fork,
      public right?: Fork,
    ) {}
  }
  const build = (depth: number) =>
    Array.from({ length: depth }).reduce<Fork>((below) => new Fork(below, below), new Fork());
  for (const depth of [30, 60]) {
    const [fork, twin] = [build(depth), build(depth).clone()];
    expect([twin.equals(fork), twin.hashCode(), twin.compareTo(fork)]).toEqual([
      true,
      fork.hashCode(),
      0,
    ]);
  }
});

test("hashes of a grid hardly collide, in their low bits either", () => {
  const hashes = Array.from({ length: 10_000 }, (_, index) =>
    new Point(index % 100, Math.floor(index / 100)).hashCode(),
  );
  expect(hashes.every((hash) => hash === (hash | 0))).toBe(true);
  expect(new Set(hashes).size).toBeGreaterThan(9_990);
  expect(new Set(hashes.map((hash) => hash & 255)).size).toBe(256);
});

test("HashMap and HashSet match keys by value", () => {
  const map = new HashMap([[new Point(1, 2), "a"]]).set(new Point(1, 2), "b").set(new Point(), "c");
  expect([
    map.size,
    map.get(new Point(1, 2)),
    map.delete(new Point()),
    map.has(new Point()),
    [...map.values()],
  ]).toEqual([2, "b", true, false, ["b"]]);
  const set = new HashSet<unknown>([[1], [1], NaN, NaN, { a: new Date(0) }, { a: new Date(0) }]);
  expect(set.size).toBe(3);
  set.clear();
  expect([set.has([1]), set.add([1]).size]).toEqual([false, 1]);
});

test("HashMap and HashSet as fields", () => {
  @derive("Debug", "Clone", "Eq", "Hash", "Default")
  class Board {
    cells: HashMap<Point, number[]>;
    seen: HashSet<Point>;
  }
  const board = Board.default();
  board.cells.set(new Point(), [1]);
  board.seen.add(new Point());
  const twin = board.clone();
  expect([twin.cells.get(new Point()), twin.seen.has(new Point()), twin.equals(board)]).toEqual([
    [1],
    true,
    true,
  ]);
});

test("a HashSet whose elements point back at its holder", () => {
  @derive("Clone", "Eq", "Hash")
  class Team {
    members = new HashSet<Member>();
    name = "a";
  }
  @derive("Clone", "Eq", "Hash")
  class Member {
    /** @skip */ team?: Team;
    constructor(public id: number) {}
  }
  const [team, member] = [new Team(), new Member(1)];
  team.members.add(Object.assign(member, { team }));
  const twin = member.clone();
  expect(twin.team.members.has(twin)).toBe(true);
});

test("a difference that a hand-written `equals` passed over is found again", () => {
  @derive("Eq")
  class Link {
    constructor(public next: Link | number) {}
  }
  class Lenient {
    constructor(public link: Link) {}
    equals(other: Lenient) {
      return this.link.equals(other.link) || true;
    }
  }
  @derive("Eq")
  class Holder {
    previous?: Holder;
    constructor(
      public lenient: Lenient,
      public strict: Link,
    ) {}
  }
  const holder = (last: number) => {
    let link = new Link(last);
    for (let count = 0; count < 100; count++) link = new Link(link);
    return new Holder(new Lenient(link), link);
  };
  expect(holder(1).equals(holder(2))).toBe(false);
});

test("Headers, FormData and the errors of an AggregateError are contents", () => {
  const form = (name: string) => {
    const data = new FormData();
    data.append("tag", "a");
    data.append("tag", name);
    return data;
  };
  const makers = [
    form,
    (name: string) => new Headers({ accept: name }),
    (name: string) => new AggregateError([new Error(name)], "all failed"),
  ];
  for (const make of makers) {
    const [box, other] = [new Box(make("b")), new Box(make("c"))];
    const twin = box.clone();
    expect([twin.value === box.value, twin.equals(box), twin.hashCode()]).toEqual([
      false,
      true,
      box.hashCode(),
    ]);
    expect([box.equals(other), box.compareTo(other)]).toEqual([false, -1]);
  }
});
