import derive, { clone, debug, eq, hash, ord, skip } from "derive.macro";

test("every way to declare a field, in order", () => {
  const KEY = "computed";
  @derive("Debug", "Clone", "PartialEq", "Hash", "Ord", "Default")
  class All {
    static count = 0;
    readonly plain = 1;
    #secret = "s";
    optional?: number;
    declare declared: string;
    definite!: boolean;
    accessor stored = [1];
    "a-b" = 2;
    0 = "zero";
    [KEY] = 3;
    arrow = () => 1;
    constructor(private parameter = 4) {
      this.declared = "d";
      this.definite = true;
    }
    get derived() {
      return 5;
    }
  }
  const all = new All();
  expect(all.toDebugString()).toBe(
    'All { plain: 1, secret: "s", optional: undefined, declared: "d", definite: true, stored: [1], "a-b": 2, 0: "zero", computed: 3, parameter: 4 }',
  );
  all.stored.push(2);
  const copy = all.clone();
  expect([copy.equals(all), copy.compareTo(all), copy.hashCode()]).toEqual([
    true,
    0,
    all.hashCode(),
  ]);
  copy.stored.push(3);
  expect([copy.equals(all), all.stored]).toEqual([false, [1, 2]]);
  expect(All.default().equals(new All())).toBe(true);
});

test("symbol keys and keys known only at run time", () => {
  const TAG = Symbol("tag");
  const key = String(Date.now() > 0);
  @derive("Clone", "PartialEq", "Default")
  class Keyed {
    [TAG] = ["a"].slice();
    [key] = [1].slice();
    id = 0;
  }
  const keyed = new Keyed();
  expect(keyed.clone()).toStrictEqual(keyed);
  expect(keyed.clone()[TAG]).not.toBe(keyed[TAG]);
  expect(Keyed.default()).toStrictEqual(keyed);
  expect(keyed.equals(Object.assign(new Keyed(), { [key]: [2] }))).toBe(false);
  expect(keyed.equals(Object.assign(new Keyed(), { [TAG]: ["b"] }))).toBe(false);
});

test("arrow fields and bound methods follow the new object", () => {
  @derive("Clone", "Copy", "Default", "PartialEq", "Debug")
  class Counter {
    #count = 0;
    add = () => ++this.#count;
    #peek = () => this.#count;
    read = this.get.bind(this);
    reset: () => void;
    constructor(public step: number) {
      this.double = this.double.bind(this);
      this.reset = () => {
        this.#count = step;
      };
    }
    get() {
      return this.#peek();
    }
    double() {
      this.#count *= 2;
    }
  }
  const counter = new Counter(5);
  for (const other of [counter.clone(), counter.copy(), Counter.default({ step: 5 })]) {
    expect(other.equals(counter)).toBe(true);
    const { add, read, double, reset } = other;
    reset();
    add();
    double();
    expect([read(), counter.read()]).toEqual([12, 0]);
  }
  expect(counter.toDebugString()).toBe("Counter { count: 0, step: 5 }");
});

test("a function that wraps an arrow function follows the new object too", () => {
  const debounce = (action: () => number) => () => action();
  @derive("Clone", "PartialEq", "Debug")
  class Form {
    text = 1;
    save = debounce(() => this.text);
    sizes = [1].map((size) => size + this.text);
  }
  const form = new Form();
  form.sizes.push(7);
  const other = Object.assign(form.clone(), { text: 2 });
  expect([other.save(), other.sizes]).toEqual([2, [2, 7]]);
  expect(new Form().equals(new Form())).toBe(true);
});

test("a callback that was handed in or replaced is kept", () => {
  @derive("Clone", "Copy", "PartialEq")
  class Button {
    onHover = () => "none";
    constructor(public onClick: () => string) {}
  }
  const button = Object.assign(new Button(() => "click"), { onHover: () => "hover" });
  expect([button.clone().onClick, button.clone().onHover]).toEqual([
    button.onClick,
    button.onHover,
  ]);
  expect(button.equals(button.copy({ onClick: () => "other" }))).toBe(false);
});

test("getters and setters are no fields, and a setter takes a change", () => {
  let sets = 0;
  @derive("Clone", "Copy", "Debug")
  class Temperature {
    #kelvin = 0;
    constructor(celsius: number) {
      this.celsius = celsius;
    }
    get celsius() {
      return this.#kelvin - 273;
    }
    set celsius(value) {
      sets += 1;
      this.#kelvin = value + 273;
    }
  }
  const warm = new Temperature(20);
  expect([warm.clone().toDebugString(), sets]).toEqual(["Temperature { kelvin: 293 }", 1]);
  expect(warm.copy({ celsius: 0 }).celsius).toBe(0);
});

test("a private field and a public one of the same name", () => {
  @derive("Clone", "Copy", "Debug", "PartialEq")
  class Both {
    #x = 1;
    x = 2;
    hidden() {
      return this.#x;
    }
  }
  const both = new Both().copy({ x: 3 });
  expect([both.hidden(), both.clone().x]).toEqual([1, 3]);
});

test("fields named like what every object has", () => {
  @derive("Clone", "Copy", "Default", "Debug", "PartialEq", "Hash")
  class Odd {
    valueOf = 1;
    hasOwnProperty = 2;
    ["__proto__"]?: number;
    toJSON?: string;
    length = 3;
  }
  const odd = Odd.default({ length: 4 });
  expect([odd.valueOf, odd.copy({}).hasOwnProperty, odd.clone().length]).toEqual([1, 2, 4]);
  expect(odd.clone()).toBeInstanceOf(Odd);
});

test("an absent optional field stays absent, and equals undefined", () => {
  @derive("Clone", "Copy", "PartialEq", "Hash")
  class Note {
    declare text?: string;
  }
  const [absent, given] = [new Note(), new Note().copy({ text: undefined })];
  expect([Object.keys(absent.clone()), Object.keys(given.clone())]).toEqual([[], ["text"]]);
  expect([absent.equals(given), absent.hashCode()]).toEqual([true, given.hashCode()]);
});

test("generic classes", () => {
  @derive("Clone", "PartialEq", "Debug", "Ord", "Hash")
  class Pair<A, B extends object = Date> {
    constructor(
      public left: A,
      public right: B[],
    ) {}
  }
  const pair = new Pair(new Pair(1n, []), [new Date(0)]);
  expect(pair.clone()).toStrictEqual(pair);
  expect(pair.clone().left).not.toBe(pair.left);
  expect(pair.toDebugString()).toBe(
    "Pair { left: Pair { left: 1n, right: [] }, right: [1970-01-01T00:00:00.000Z] }",
  );
  expect(pair.compareTo(new Pair(new Pair(2n, []), []))).toBe(-1);
});

test("attributes on fields", () => {
  const lower = (text: string) => text.toLowerCase();
  @derive("Debug", "Clone", "Eq", "Hash", "Ord")
  class Login {
    @eq({ with: (a, b) => lower(a) === lower(b) })
    @hash({ with: lower })
    @ord({ with: (a, b) => lower(a).localeCompare(lower(b)) })
    name: string;
    @debug({ redact: true }) #password = "secret";
    @ord({ reverse: true }) @debug({ with: (value) => `#${value}` }) rank = 1;
    @clone({ shallow: true }) @skip pool = {};
    @clone({ with: () => [] }) @skip("Debug", "PartialEq") log = ["a"];
    constructor(name: string) {
      this.name = name;
    }
  }
  const [a, b] = [new Login("Ann"), new Login("ANN")];
  expect(a.toDebugString()).toBe('Login { name: "Ann", password: <redacted>, rank: #1 }');
  expect([a.equals(b), a.hashCode(), a.compareTo(b)]).toEqual([true, b.hashCode(), 0]);
  expect(Object.assign(b, { rank: 2 }).compareTo(a)).toBe(-1);
  expect([a.clone().pool === a.pool, a.clone().log, a.clone().equals(a)]).toEqual([true, [], true]);
});

test("decorators of other libraries stay", () => {
  const seen: string[] = [];
  const note = (_: unknown, { name }: DecoratorContext) => void seen.push(String(name));
  @note
  @derive("Clone", "Debug")
  class Row {
    @note @debug({ redact: true }) id = 1;
    @note accessor name = "a";
    #pin = 2;
  }
  expect(new Row().clone().toDebugString()).toBe('Row { id: <redacted>, name: "a", pin: 2 }');
  expect(seen.length).toBe(3);
});

test("a field whose class derives nothing", () => {
  class Inner {
    items = [1];
    constructor() {
      this.count = this.count.bind(this);
    }
    count() {
      return this.items.length;
    }
  }
  @derive("Clone", "PartialEq", "Debug", "Hash")
  class Outer {
    inner = new Inner();
  }
  const [outer, other] = [new Outer(), new Outer().clone()];
  expect([other.equals(outer), other.hashCode(), other.inner instanceof Inner]).toEqual([
    true,
    outer.hashCode(),
    true,
  ]);
  other.inner.items.push(2);
  expect([other.inner.count(), other.equals(outer)]).toEqual([2, false]);
});

test("a field whose class has #private state and derives nothing", () => {
  class Id {
    #value: number;
    constructor(value: number) {
      this.#value = value;
    }
  }
  @derive("PartialEq", "Hash", "Ord")
  class Row {
    constructor(public id: Id) {}
  }
  const id = new Id(1);
  expect([new Row(id).equals(new Row(id)), new Row(id).equals(new Row(new Id(2)))]).toEqual([
    true,
    false,
  ]);
  expect(new Row(id).compareTo(new Row(new Id(2)))).not.toBe(0);
});
