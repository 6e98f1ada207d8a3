// @flow
const { derive, debug } = require("derive.macro");

test("the value decides where there is no annotation", () => {
  class Bag {
    count = 0;
    constructor(items, owner = null) {
      this.items = items;
      this.owner = owner;
      if (owner) this.owned = true;
    }
  }
  derive(Bag, ["Debug", "Clone", "PartialEq", "Hash", "Ord", "Default"]);
  const bag = Object.assign(new Bag([{ a: 1 }]), { count: { big: 1n } });
  expect(bag.clone()).toStrictEqual(bag);
  expect(bag.clone().count).not.toBe(bag.count);
  expect(bag.toDebugString()).toBe(
    "Bag { count: { big: 1n }, items: [{ a: 1 }], owner: null, owned: undefined }",
  );
  expect(Bag.default()).toEqual({ count: 0, owner: null });
});

test("properties that methods or Object.assign add", () => {
  class Lazy {
    constructor(options) {
      Object.assign(this, options);
      this.init();
    }
    init() {
      this.list = [1];
    }
  }
  derive(Lazy, ["Debug", "Clone", "Copy", "PartialEq", "Hash"]);
  const lazy = new Lazy({ a: 1 });
  expect(lazy.clone()).toStrictEqual(lazy);
  expect(lazy.copy({ a: 2 }).toDebugString()).toBe("Lazy { a: 2, list: [1] }");
  expect(lazy.equals(new Lazy({ a: 2 }))).toBe(false);
});

test("properties set through an alias of this, or in a callback", () => {
  class Alias {
    constructor(a) {
      const self = this;
      self.a = a;
    }
  }
  class Each {
    constructor(values) {
      Object.keys(values).forEach((key) => {
        this[key] = values[key];
      });
    }
  }
  class Later {
    load = () => {
      this.data = [1];
    };
  }
  derive(Alias, ["Clone"]);
  derive(Each, ["Clone"]);
  derive(Later, ["Clone"]);
  const later = new Later();
  later.load();
  expect([new Alias(1).clone().a, new Each({ a: 2 }).clone().a, later.clone().data]).toEqual([
    1,
    2,
    [1],
  ]);
});

test("a property that is defined and not assigned", () => {
  class Tagged {
    constructor(id) {
      Object.defineProperty(this, "id", { value: id, enumerable: true });
    }
  }
  derive(Tagged, ["Clone", "Copy", "PartialEq"]);
  expect(Object.getOwnPropertyDescriptor(new Tagged(1).clone(), "id")).toMatchObject({
    value: 1,
    writable: false,
  });
  expect([new Tagged(1).copy({ id: 2 }).id, new Tagged(1).equals(new Tagged(2))]).toEqual([
    2,
    false,
  ]);
});

test("a superclass that is a function", () => {
  function Legacy(id) {
    this.id = id;
  }
  class Modern extends Legacy {
    constructor(id) {
      super(id);
      this.tags = [];
    }
  }
  derive(Modern, ["Clone", "PartialEq"]);
  expect(new Modern(1).clone()).toStrictEqual(new Modern(1));
  expect(new Modern(1).equals(new Modern(2))).toBe(false);
});

test("a class in a let or var", () => {
  let First = class {
    a = 1;
  };
  var Second = class {
    b = 2;
  };
  derive(First, ["Debug"]);
  derive(Second, ["Debug"]);
  expect(`${new First()} ${new Second()}`).toBe("First { a: 1 } Second { b: 2 }");
});

test("Flow annotations", () => {
  type Size = {| +w: number, h?: ?number |};
  @derive("Debug", "Clone", "PartialEq", "Default")
  class Tile<T> {
    +size: Size;
    names: $ReadOnlyArray<string>;
    extra: ?T;
    @debug({ redact: true }) key: string;
  }
  const tile = Tile.default({ names: ["a"] });
  expect(tile.clone().toDebugString()).toBe(
    'Tile { size: Size { w: 0, h: undefined }, names: ["a"], extra: null, key: <redacted> }',
  );
});

test("a frozen object as an enum", () => {
  const Mode = Object.freeze({ Read: "r", Write: "w" });
  const Modes = derive(Mode, ["Debug", "FromPrimitive"]);
  expect([Modes.toDebugString("w"), Modes.fromPrimitive("x")]).toEqual(["Write", undefined]);
});

test("statics on a frozen object", () => {
  /** @derive FromPrimitive */
  const Level = Object.freeze({ Low: 1, High: 2 });
  expect([Level.fromPrimitive(2), Object.keys(Level), Object.isFrozen(Level)]).toEqual([
    2,
    ["Low", "High"],
    true,
  ]);
});

test("fields that one statement assigns are each their own", () => {
  class Cursor {
    constructor() {
      this.x = this.y = 0;
      this.head = this.tail = { next: null };
      [this.from, this.to] = [1, 2];
    }
  }
  derive(Cursor, ["Clone", "Copy", "Default"]);
  const cursor = Object.assign(new Cursor(), { x: 5 });
  expect(cursor.clone()).toStrictEqual(cursor);
  expect(cursor.copy({ from: 7 })).toMatchObject({ x: 5, y: 0, from: 7, to: 2 });
  const moved = Cursor.default({ y: 3 });
  expect(moved).toMatchObject({ x: 0, y: 3, tail: { next: null } });
  expect(moved.head).toBe(moved.tail);
});
