import derive, { discriminant, skip } from "derive.macro";

test("a numeric enum, with aliases and computed members", () => {
  enum Level {
    Low = -1,
    Mid,
    High = 1 << 4,
    Top = High,
    Long = "abc".length,
  }
  const Levels = derive(Level, [
    "Debug",
    "FromPrimitive",
    "ToPrimitive",
    "Ord",
    "Hash",
    "Eq",
    "Clone",
    "Copy",
  ]);
  expect([-1, 0, 16, 3, 5, "0", "Low", NaN].map(Levels.fromPrimitive)).toEqual([
    -1,
    0,
    16,
    3,
    undefined,
    undefined,
    undefined,
    undefined,
  ]);
  expect([Level.Top, Level.Long].map((level) => Levels.toDebugString(level))).toEqual([
    "High",
    "Long",
  ]);
  expect([Level.High, Level.Long, Level.Low].sort(Levels.compare)).toEqual([-1, 3, 16]);
});

test("a string enum is ordered as declared, and takes statics that are no keys", () => {
  enum Size {
    Small = "s",
    /** @default */ Medium = "m",
    Large = "l",
  }
  derive(Size, ["Ord", "Default", "Debug"]);
  expect(["l", "s", "m"].sort(Size.compare)).toEqual(["s", "m", "l"]);
  expect([Size.default(), Object.keys(Size)]).toEqual(["m", ["Small", "Medium", "Large"]]);
});

test("const enums", () => {
  const enum Axis {
    X,
    Y,
  }
  /** @derive Debug */
  const enum Turn {
    Left = "l",
    Right = "r",
  }
  const Axes = derive(Axis, ["Debug", "FromPrimitive"]);
  @derive("Debug")
  class Move {
    axis = Axis.Y;
    turn: Turn = Turn.Left;
  }
  expect([Axes.fromPrimitive(1), Turn.toDebugString("r"), `${new Move()}`]).toEqual([
    1,
    "Right",
    "Move { axis: Y, turn: Left }",
  ]);
});

test("an `as const` object, with a type of the same name", () => {
  const Suit = { Hearts: "h", Spades: "s" } as const;
  type Suit = (typeof Suit)[keyof typeof Suit];
  derive(Suit, ["Debug", "FromPrimitive", "Ord"]);
  @derive("Debug", "Ord")
  class Card {
    constructor(public suit: Suit) {}
  }
  expect([Suit.fromPrimitive("s"), Suit.fromPrimitive("toString"), `${new Card("s")}`]).toEqual([
    "s",
    undefined,
    "Card { suit: Spades }",
  ]);
  expect(new Card("h").compareTo(new Card("s"))).toBe(-1);
});

test("a union of literals", () => {
  type Priority = "low" | /** @default */ "normal" | "high";
  const Priority = derive<Priority>(["Debug", "Ord", "Default", "FromPrimitive", "Hash"]);
  expect(["high", "low", "normal"].sort(Priority.compare)).toEqual(["low", "normal", "high"]);
  expect([
    Priority.default(),
    Priority.fromPrimitive("mid"),
    Priority.toDebugString("low"),
  ]).toEqual(["normal", undefined, "low"]);
});

test("a discriminated union", () => {
  interface Circle {
    kind: "Circle";
    radius: number;
  }
  type Shape = Circle | { kind: "Group"; parts: Shape[] } | /** @default */ { kind: "Empty" };
  const Shape = derive<Shape>()([
    "Debug",
    "Clone",
    "Copy",
    "Eq",
    "Hash",
    "Ord",
    "Default",
    "ToPrimitive",
  ]);
  const group: Shape = { kind: "Group", parts: [{ kind: "Circle", radius: 1 }, Shape.default()] };
  expect(Shape.toDebugString(group)).toBe("Group { parts: [Circle { radius: 1 }, Empty] }");
  expect(Shape.clone(group)).toEqual(group);
  expect([
    Shape.equals(group, null),
    Shape.compare(group, group.parts[0]),
    Shape.toPrimitive(group),
  ]).toEqual([false, 1, "Group"]);
  expect(Shape.default({ kind: "Circle" })).toEqual({ kind: "Circle", radius: 0 });
});

test("a result with a boolean tag and type parameters", () => {
  /** @derive Debug, Clone, PartialEq, Hash */
  type Result<T, E = string> = { ok: true; value: T } | { ok: false; error: E };
  const good = { ok: true, value: [1] };
  expect([
    Result.equals(good, Result.clone(good)),
    Result.equals(good, { ok: false, error: "" }),
  ]).toEqual([true, false]);
  expect(Result.toDebugString(good)).toContain("{ value: [1] }");
});

test("an enum class counts by position, by its only field, or by the marked one", () => {
  @derive("Debug", "FromPrimitive", "ToPrimitive", "Clone", "Ord", "Default", "Hash")
  class Color {
    static Red = new Color();
    /** @default */ static Green = new Color();
    @skip static Unknown = new Color();
  }
  @derive("FromPrimitive", "ToPrimitive", "Ord")
  class Coin {
    static Dime = new Coin(10);
    static Penny = new Coin(1);
    static Cent = Coin.Penny;
    #cents: number;
    private constructor(cents: number) {
      this.#cents = cents;
    }
  }
  @derive("FromPrimitive", "Debug")
  class Planet {
    static Mars = new this("m", 4);
    static Earth = new this("e", 3);
    @discriminant order: number;
    constructor(
      public code: string,
      order: number,
    ) {
      this.order = order;
    }
  }
  expect(
    [Color.fromPrimitive(1), Color.default(), Color.Green.clone()].every(
      (color) => color === Color.Green,
    ),
  ).toBe(true);
  expect([Color.fromPrimitive(2), `${Color.Red}`, Color.Red.toPrimitive()]).toEqual([
    undefined,
    "Red",
    0,
  ]);
  expect([Coin.fromPrimitive(1) === Coin.Cent, Coin.Dime.compareTo(Coin.Penny)]).toEqual([true, 1]);
  expect(`${Planet.fromPrimitive(3)}`).toBe("Earth");
});

test("an enum class as a field keeps its instances", () => {
  class Unit {
    static Metre = new Unit();
    static Foot = new Unit();
  }
  @derive("Debug", "Clone", "Eq", "Hash", "Ord")
  class Length {
    constructor(
      public unit: Unit,
      public others: Unit[] = [unit],
    ) {}
  }
  const length = new Length(Unit.Foot);
  expect([
    length.clone().others[0] === Unit.Foot,
    length.equals(new Length(Unit.Metre)),
    `${length}`,
  ]).toEqual([true, false, "Length { unit: Foot, others: [Foot] }"]);
});

test("an enum class stays a singleton where no type names it", () => {
  @derive("FromPrimitive")
  class Unit {
    static Metre = new Unit();
    static Foot = new Unit();
  }
  @derive("Clone", "PartialEq")
  class Box {
    constructor(public value: unknown) {}
  }
  expect(new Box(Unit.Foot).clone().value).toBe(Unit.Foot);
  expect(new Box(Unit.Foot).equals(new Box(Unit.Metre))).toBe(false);
});

test("a class of constants", () => {
  @derive("FromPrimitive", "Debug")
  class Status {
    static OK = 200;
    static readonly Missing = 404;
  }
  expect([Status.fromPrimitive(404), Status.fromPrimitive(1), Status.toDebugString(200)]).toEqual([
    404,
    undefined,
    "OK",
  ]);
});

test("static instances do not make an enum of a class with fields", () => {
  @derive("Clone", "PartialEq")
  class Point {
    static ORIGIN = new Point(0);
    static UNIT = new Point(1);
    constructor(public x: number) {}
  }
  @derive("Clone", "PartialEq")
  class Box {
    constructor(public value: unknown) {}
  }
  expect(Point.ORIGIN.clone()).not.toBe(Point.ORIGIN);
  expect([
    Point.ORIGIN.equals(new Point(0)),
    new Box(Point.UNIT).equals(new Box(new Point(1))),
  ]).toEqual([true, true]);
});

test("a newtype wraps a primitive", () => {
  @derive("FromPrimitive", "ToPrimitive")
  class UserId {
    #value: number;
    constructor(value: number) {
      this.#value = value;
    }
  }
  expect([UserId.fromPrimitive(3).toPrimitive(), UserId.fromPrimitive("3")]).toEqual([
    3,
    undefined,
  ]);
});

test("an enum class can use its members while its statics are made", () => {
  @derive("ToPrimitive", "Ord")
  class Rank {
    static Low = new Rank();
    static High = new Rank();
    static TOP = Rank.High.toPrimitive();
  }
  expect(Rank.TOP).toBe(1);
});

test("a variant that is a class is made by that class", () => {
  @derive("Default")
  class Quit {
    readonly op = "quit";
    code = 1;
  }
  class Halt {
    readonly op = "halt";
  }
  type Command = /** @default */ { op: "wait" } | Quit | Halt;
  const Command = derive<Command>(["Default"]);
  expect(Command.default({ op: "quit", code: 2 })).toStrictEqual(Quit.default({ code: 2 }));
  expect(() => Command.default({ op: "halt" })).toThrow("`Halt` has no default");
});

test("a companion of classes calls their own members, not itself", () => {
  @derive("Debug", "Clone", "Copy", "Hash", "Ord")
  class Move {
    readonly op = "move";
    by = 1;
  }
  type Step = Move | { op: "stay" };
  const Step = derive<Step>(["Debug", "Copy"]);
  expect(Step.toDebugString(new Move())).toBe('Move { op: "move", by: 1 }');
  expect(Step.copy(new Move(), { by: 2 })).toStrictEqual(new Move().copy({ by: 2 }));
  expect(Step.copy({ op: "stay" })).toEqual({ op: "stay" });

  type Only = Move;
  const Only = derive<Only>(["Clone", "Hash", "Ord"]);
  expect(Only.clone(new Move())).toStrictEqual(new Move());
  expect(Only.hashCode(new Move())).not.toBe(Only.hashCode(new Move().copy({ by: 2 })));
  expect(Only.compare(new Move(), new Move())).toBe(0);
});

test("variants with methods of their own", () => {
  @derive("Debug", "Clone", "Eq", "Ord", "Hash", "Variants", "FromPrimitive")
  abstract class Op {
    static Twice = new (class extends Op {
      run = (n: number) => n * 2;
    })();
    static Negate = new (class extends Op {
      run(n: number) {
        return -n;
      }
    })();
  }
  expect(Op.variants().map((op) => `${op} ${op.run(3)}`)).toEqual(["Twice 6", "Negate -3"]);
  expect(Op.fromPrimitive(1).clone()).toBe(Op.Negate);
  expect([Op.Twice.compareTo(Op.Negate), Op.Negate.compareTo(Op.Twice)]).toEqual([-1, 1]);
});
