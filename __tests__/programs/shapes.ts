// No shape of value hangs or overflows.
import derive from "derive.macro";

@derive("Debug", "Clone", "Eq", "Hash", "Ord")
class Knot {
  links = new Set<Knot>();
  constructor(public mark = 0) {}
}

const range = (length: number) => Array.from({ length }, (_, index) => index);

function expectAlike(a, b) {
  expect([a.equals(b), a.compareTo(b), a.hashCode()]).toEqual([true, 0, b.hashCode()]);
}

function expectApart(a, b) {
  expect([a.equals(b), Math.abs(a.compareTo(b)), a.compareTo(b) + b.compareTo(a)]).toEqual([
    false,
    1,
    0,
  ]);
}

describe("a large set in another order takes few tries", () => {
  let tries = 0;
  const count = () => ++tries > 0;
  interface Item<T> {
    /** @eq({ with: count }) */ counter?: 0;
    /** @skip */ serial: number;
    value: T;
  }
  @derive("Eq")
  class Holder {
    constructor(public items: Set<Item<unknown>> | Map<Item<0>, number>) {}
  }
  const item = (value) => ({ serial: Math.random(), value });
  const fill = {
    "of numbers": (ids) => new Set(ids.map(item)),
    "of objects that differ deep down": (ids) =>
      new Set(ids.map((id) => item({ a: { b: { c: { d: [id] } } } }))),
    "of sets": (ids) => new Set(ids.map((id) => item(new Set([id, -1])))),
    "of entries with equal keys": (ids) => new Map(ids.map((id) => [item(0), id])),
  };
  test.each(Object.keys(fill))("%s", (name) => {
    const ids = range(1_000);
    const shuffled = ids.map((id) => (id * 7919 + 500) % ids.length);
    const holder = new Holder(fill[name](ids));
    tries = 0;
    expect(holder.equals(new Holder(fill[name](shuffled)))).toBe(true);
    expect(
      holder.equals(new Holder(fill[name](shuffled.map((id) => (id === 999 ? -5 : id))))),
    ).toBe(false);
    expect(tries < 30 * ids.length).toBe(true);
  });
});

test.each([1, 2])("a long chain through sets of %d", (width) => {
  const chain = (last: number) =>
    range(1_200).reduce((below) => {
      const knot = new Knot();
      knot.links.add(below);
      if (width > 1) knot.links.add(new Knot());
      return knot;
    }, new Knot(last));
  expectAlike(chain(1), chain(1).clone());
  expectApart(chain(1), chain(2));
  expect(`${chain(1)}`).toContain("...");
});

test("a long chain through arrays, maps and untyped objects", () => {
  @derive("Debug", "Clone", "Eq", "Hash", "Ord")
  class Step {
    constructor(
      public list: Step[],
      public map: Map<string, unknown>,
    ) {}
  }
  const chain = (last: number) =>
    range(1_200).reduce(
      (below, index) =>
        index % 1000 < 500
          ? new Step([below], new Map())
          : new Step([], new Map([["a", [{ below }]]])),
      new Step([], new Map([["a", last]])),
    );
  expectAlike(chain(1), chain(1).clone());
  expectApart(chain(1), chain(2));
  expect(`${chain(1)}`).toContain("...");
});

function clique(size: number, marks: number[], isReversed = false) {
  const knots = range(size).map((index) => new Knot(marks[index] ?? 0));
  const order = isReversed ? knots.slice().reverse() : knots;
  for (const knot of knots) knot.links = new Set(order.filter((other) => other !== knot));
  return knots[0];
}

test("members that hold sets of each other, and differ only in their last field", () => {
  for (const marks of [[], [0, 0, 1], range(12)]) {
    expectAlike(clique(12, marks), clique(12, marks, true));
    expectApart(
      clique(12, marks),
      clique(12, [...range(11).map((index) => marks[index] ?? 0), 99], true),
    );
  }
});

test("the text of a dense graph is cut", () => {
  for (const pretty of [false, true]) {
    const text = clique(30, []).toDebugString({ pretty });
    expect([text.length < 200_000, text.includes("[Circular]"), text.includes("...")]).toEqual([
      true,
      true,
      true,
    ]);
  }
  expect(`${clique(2, [])}`).toBe(
    "Knot { links: {Knot { links: {[Circular]}, mark: 0 }}, mark: 0 }",
  );
});

test("the text of a large tree is whole", () => {
  const root = new Knot();
  for (const mark of range(30_000)) root.links.add(new Knot(mark));
  expect(`${root}`).toContain("mark: 29999 }}, mark: 0 }");
});

test("an error in a deep comparison leaves nothing behind", () => {
  @derive("Eq")
  class Cell {
    constructor(public next: unknown) {}
  }
  const chain = (end: unknown) => range(500).reduce((below) => new Cell(below), new Cell(end));
  const faulty = () => ({
    equals() {
      throw new Error("faulty");
    },
  });
  expect(() => chain(faulty()).equals(chain(faulty()))).toThrow("faulty");
  expect([chain(1).equals(chain(1)), chain(1).equals(chain(2))]).toEqual([true, false]);
});
