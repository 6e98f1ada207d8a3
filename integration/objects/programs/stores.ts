import assert from "node:assert/strict";
import { test } from "node:test";
import derive, { init } from "derive.macro";
import { enableMapSet, produce } from "immer";
import { autorun, isObservable, makeAutoObservable, observable } from "mobx";

@derive("Debug", "Clone", "Eq", "Hash")
class Box<T> {
  constructor(public value: T) {}
}

@derive("Debug", "Clone", "Copy", "Eq", "Hash", "Default", "Serialize", "Deserialize")
class Cart {
  items: string[] = [];
  counts = new Map<string, number>();
  tags = new Set<string>();
  constructor() {
    this.observe();
  }
  @init observe() {
    makeAutoObservable(this);
  }
  get size() {
    return this.items.length;
  }
  add(item: string) {
    this.items.push(item);
    this.counts.set(item, 1);
    this.tags.add(item);
  }
}

test("a MobX store comes back observable, however it is made", () => {
  const cart = new Cart();
  cart.add("a");
  const json = JSON.parse(JSON.stringify(cart));
  assert.deepEqual(json, { items: ["a"], counts: { a: 1 }, tags: ["a"] });
  for (const made of [cart.clone(), Cart.fromJSON(json), Cart.default({ ...cart.clone() })]) {
    assert.deepEqual([made.equals(cart), made.hashCode()], [true, cart.hashCode()]);
    const sizes: number[] = [];
    const stop = autorun(() => void sizes.push(made.size + made.counts.size));
    made.add("b");
    stop();
    assert.deepEqual([sizes, cart.size, cart.counts.size], [[2, 4], 1, 1]);
  }
  assert.ok(isObservable(cart.copy()));
  assert.equal(cart.toDebugString(), 'Cart { items: ["a"], counts: {"a": 1}, tags: {"a"} }');
});

test("observables with no derive clone to plain data that nothing watches", () => {
  class Counter {
    count = 1;
    constructor() {
      makeAutoObservable(this);
    }
    get double() {
      return this.count * 2;
    }
    bump() {
      this.count += 1;
    }
  }
  const box = new Box(
    observable({ list: [1], map: new Map([["a", [1]]]), counter: new Counter() }),
  );
  let runs = 0;
  const stop = autorun(() => void (runs += box.value.counter.double));
  const { value } = box.clone();
  assert.ok(box.equals(new Box(value)));
  value.counter.bump();
  value.map.get("a")!.push(2);
  stop();
  assert.deepEqual([value.counter.double, box.value.counter.count, runs], [4, 1, 2]);
  assert.deepEqual([isObservable(value.map), box.value.map.get("a")!.length], [false, 1]);
});

test("a clone of what Immer froze, or of its draft, can be changed", () => {
  enableMapSet();
  const start = { counts: new Map([["a", { n: 1 }]]), tags: new Set(["a"]), list: [1] };
  let drafted!: Box<typeof start>;
  const frozen = produce(start, (draft) => {
    draft.counts.get("a")!.n = 2;
    draft.tags.add("b");
    drafted = new Box(draft).clone();
  });
  for (const clone of [new Box(frozen).clone(), drafted]) {
    assert.ok(clone.equals(new Box(frozen)));
    clone.value.counts.set("b", { n: 3 }).get("a")!.n = 9;
    clone.value.tags.add("c");
    clone.value.list.push(2);
    assert.deepEqual(
      [clone.value.counts.size, clone.value.tags.size, frozen.counts.get("a")!.n],
      [2, 3, 2],
    );
  }
});
