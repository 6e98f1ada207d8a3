// What the runtime makes of objects that no derive has seen. Every build must give these answers.
import derive from "derive.macro";
import { Named } from "./other-files/bases";
import { Closed, WithGetter } from "./other-files/subclasses";

@derive("Debug", "Clone", "Eq", "Hash", "Ord")
class Box {
  constructor(public value: unknown) {}
}

const amounts = new WeakMap<object, number>();

const HIDING = {
  "a #private field and a method": class {
    #cents: number;
    constructor(cents: number) {
      this.#cents = cents;
    }
    read() {
      return this.#cents;
    }
  },
  "a #private field and a getter, beside a public field": class {
    currency = "EUR";
    #cents: number;
    constructor(cents: number) {
      this.#cents = cents;
    }
    get cents() {
      return this.#cents;
    }
  },
  "a WeakMap and a getter, beside a public field": class {
    currency = "EUR";
    constructor(cents: number) {
      keep(this, cents);
    }
    get euros() {
      return kept(this) / 100;
    }
  },
  "a #private field that toString shows": class {
    currency = "EUR";
    #cents: number;
    constructor(cents: number) {
      this.#cents = cents;
    }
    toString() {
      return String(this.#cents);
    }
  },
  "a closure": class {
    read: () => number;
    constructor(cents: number) {
      this.read = () => cents;
    }
  },
};
const keep = (owner: object, cents: number) => amounts.set(owner, cents);
const kept = (owner: object) => amounts.get(owner);

function expectOpaque(make: (cents: number) => unknown) {
  const [one, other] = [new Box(make(1)), new Box(make(999))];
  expect([one.equals(other), Math.abs(one.compareTo(other))]).toEqual([false, 1]);
  expect(one.clone().value).toBe(one.value);
  expect(one.equals(one.clone())).toBe(true);
}

test.each(Object.keys(HIDING))("state in %s is not guessed at", (name) => {
  expectOpaque((cents) => new HIDING[name](cents));
});

class Purse {
  currency = "EUR";
  #cents: number;
  constructor(cents: number) {
    this.#cents = cents;
  }
  read() {
    return this.#cents;
  }
}

test("source text adds caution, where the engine keeps it", () => {
  if (!build.includes("Hermes")) expectOpaque((cents) => new Purse(cents));
});

test("a type that names the class decides, with or without source text", () => {
  class Wallet {
    currency = "EUR";
    #cents: number;
    constructor(cents: number) {
      this.#cents = cents;
    }
    read() {
      return this.#cents;
    }
  }
  class Nothing {
    isEmpty() {
      return true;
    }
  }
  @derive("Eq")
  class Holder {
    constructor(public held: Wallet | Nothing) {}
  }
  expect(new Holder(new Wallet(1)).equals(new Holder(new Wallet(2)))).toBe(false);
  expect(new Holder(new Nothing()).equals(new Holder(new Nothing()))).toBe(true);
});

test("plain data stays plain, whatever its comments, strings and getters say", () => {
  class Colour {
    static #made = 0;
    rgb = [1, 2, 3];
    note?: string;
    get red() {
      return this.rgb[0];
    }
    get title() {
      return this.note;
    }
    toString() {
      // Once this.#rgb, in a _cache.set(this, rgb).
      return /^#fff/.test("this.#rgb") ? `#${Colour.#made}` : "Object.freeze(this) #abc";
    }
  }
  const box = new Box(new Colour());
  expect([box.equals(new Box(new Colour())), box.clone().value.rgb === box.value.rgb]).toEqual([
    true,
    false,
  ]);
});

test("a subclass with hidden state equals only itself, and cannot be cloned", () => {
  expect([new WithGetter(1).equals(new WithGetter(2)), new Named().equals(new Named())]).toEqual([
    false,
    true,
  ]);
  expect(() => new WithGetter(1).clone()).toThrow(/`#private`.*derive/);
});

test("unless an `equals` of its own sees to that state", () => {
  expect([new Closed(1).equals(new Closed(1)), new Closed(1).equals(new Closed(2))]).toEqual([
    true,
    false,
  ]);
});

test("symbol keys count, wherever they are", () => {
  const key = Symbol("key");
  interface Lock {
    [key]: number[];
    path: string;
  }
  @derive("Clone", "Eq", "Hash", "Ord")
  class Keyed {
    [key] = [0];
  }
  @derive("Clone", "Eq", "Hash", "Ord")
  class Holder {
    constructor(
      public lock: Lock,
      public bySymbol: Record<symbol, number[]>,
      public byName: Record<string, string>,
      public keyed: Keyed,
      public any: unknown,
    ) {}
  }
  const make = (odd = "") => {
    const holder = new Holder({ path: "/" } as Lock, {}, {}, new Keyed(), {});
    for (const name of Object.keys(holder)) holder[name][key] = [name === odd ? 2 : 1];
    return holder;
  };
  const [holder, twin] = [make(), make().clone()];
  expect([twin.equals(holder), twin.hashCode(), twin.compareTo(holder)]).toEqual([
    true,
    holder.hashCode(),
    0,
  ]);
  for (const name of Object.keys(holder)) {
    const other = make(name);
    expect([
      name,
      holder.equals(other),
      holder.compareTo(other),
      holder.hashCode() === other.hashCode(),
    ]).toEqual([name, false, -1, false]);
    expect([name, holder.clone()[name][key] === holder[name][key]]).toEqual([name, false]);
  }
});

test("a class is ordered by the names that libraries use", () => {
  class Amount {
    digits: string;
    constructor(value: number) {
      this.digits = String(value);
    }
  }
  const types = [
    class extends Amount {
      comparedTo(other) {
        return this.digits - other.digits;
      }
    },
    class extends Amount {
      cmp(other) {
        return this.digits - other.digits;
      }
    },
    class extends Amount {
      static compare(a, b) {
        return a.digits - b.digits;
      }
    },
    class extends Amount {
      valueOf() {
        return Number(this.digits);
      }
    },
  ];
  for (const Type of types) {
    const boxes = [10, NaN, 9, -5, -20].map((value) => new Box(new Type(value)));
    expect(boxes[0].partialCompareTo(boxes[1])).toBe(undefined);
    expect(
      boxes
        .sort(Box.compare)
        .map(({ value }) => value.digits)
        .join(),
    ).toBe("-20,-5,9,10,NaN");
  }
});

test("the locks that Immer puts on a collection are not copied", () => {
  const locked = (collection, name) =>
    Object.freeze(Object.defineProperty(collection, name, { value: () => undefined }));
  const { value } = new Box([locked(new Map(), "set"), locked(new Set(), "add")]).clone();
  expect([value[0].set(1, 2).size, value[1].add(1).size]).toEqual([1, 1]);
});

test("what cannot be seen in a string is escaped", () => {
  expect(`${new Box("é\u00ad\u200b\ud800😀\u{e0001}")}`).toBe(
    'Box { value: "é\\u{ad}\\u{200b}\\u{d800}😀\\u{e0001}" }',
  );
});
