import derive, { serde } from "derive.macro";
import { DeserializeError, HashMap, HashSet, SerializeError } from "derive.macro/runtime";
import { Polygon } from "./other-files/polygon";
import { Shape } from "./other-files/shape";

const issues = (type: any, json: unknown, ...readers: unknown[]) =>
  type.tryFromJSON(json, ...readers).error.issues.map(({ path }: any) => path.join("."));

function roundTrip(type: any, json: object) {
  const value = type.parseJSON(JSON.stringify(json));
  expect(type.toJSON ? type.toJSON(value) : value.toJSON()).toEqual(json);
  return value;
}

test("scalars and collections", () => {
  @derive("Serialize", "Deserialize", "JsonSchema")
  class Sample {
    text!: string;
    count!: number;
    flag!: boolean;
    when!: Date;
    @serde({ timeZone: "+02:00" }) local!: Date;
    big!: bigint;
    url!: URL;
    query!: URLSearchParams;
    pattern!: RegExp;
    bytes!: Uint8Array;
    buffer!: ArrayBuffer;
    floats!: Float64Array;
    longs!: BigInt64Array;
    byText!: Map<string, number>;
    byNumber!: Map<number, string>;
    byPair!: Map<[number, number], boolean>;
    byAnything!: Map<unknown, unknown>;
    hashed!: HashMap<string, number>;
    set!: HashSet<string>;
    tuple!: [string, number?, ...boolean[]];
    record!: Record<string, Date>;
    open: unknown;
    absent?: string;
    nothing!: string | null;
  }
  const at = "2020-01-02T03:04:05.000Z";
  const json = {
    text: "a",
    count: 1,
    flag: true,
    when: at,
    local: at,
    big: "18446744073709551616",
    url: "https://example.com/",
    query: "a=b",
    pattern: "/a+/g",
    bytes: "+/8=",
    buffer: "AQ==",
    floats: [0.5],
    longs: ["-1"],
    byText: { a: 1 },
    byNumber: { 2: "b" },
    byPair: [[[1, 2], true]],
    byAnything: { k: [1] },
    hashed: { h: 1 },
    set: ["s"],
    tuple: ["t", 1, true],
    record: { r: at },
    open: { list: [null] },
    nothing: null,
  };
  const sample = roundTrip(Sample, json);
  expect([sample.big, sample.byNumber.get(2)]).toEqual([2n ** 64n, "b"]);
  expect(Sample.fromJSON({ ...json, local: "2020-01-02T05:04:05" }).local).toEqual(new Date(at));
  const wrong = { ...json, count: "1", when: "soon", floats: [true], byText: { a: "1" } };
  expect(issues(Sample, wrong)).toEqual(["count", "when", "floats.0", "byText.a"]);
  expect(() => Sample.parseJSON("{")).toThrow(DeserializeError);
  expect(Sample.parseJSON(new TextEncoder().encode(JSON.stringify(json))).text).toBe("a");
  expect(Sample["~standard"].validate(json).value).toBeInstanceOf(Sample);
  expect(Sample.jsonSchema().properties.count).toEqual({ type: "number" });
  sample.byText.set("b", NaN);
  expect(() => sample.toJSON()).toThrow(SerializeError);
  expect(() => sample.toJSON()).toThrow("byText.b");
});

test("the keys of fields", () => {
  function positive(value: number) {
    if (value <= 0) throw new Error("must be positive");
  }
  const seconds = {
    serialize: (date: Date) => +date / 1000,
    deserialize: (n: number) => new Date(n * 1000),
  };
  @derive("Serialize", "Deserialize", "JsonSchema")
  @serde({ renameAll: "snake_case", denyUnknownFields: true })
  class Job {
    @serde({ alias: "label" }) jobName!: string;
    @serde({ validate: positive }) tries = 1;
    @serde({ with: seconds }) due!: Date;
    @serde({ flatten: true }) place!: { city: string };
    @serde({ flatten: true }) step?: { kind: "Wait"; days: number } | { kind: "Done" };
  }
  const json = { job_name: "a", tries: 2, due: 5, city: "Oslo", kind: "Wait", days: 1 };
  expect(roundTrip(Job, json).due).toEqual(new Date(5000));
  expect(Job.fromJSON({ label: "b", due: 0, city: "" }).jobName).toBe("b");
  expect(issues(Job, { ...json, label: "b", tries: 0, stray: 1 })).toHaveLength(3);

  @derive("Serialize", "Deserialize")
  class Tagged {
    id = 0;
    @serde({ flatten: true }) rest: Record<string, string> = {};
  }
  expect(roundTrip(Tagged, { id: 1, a: "b" }).rest).toEqual({ a: "b" });

  @derive("Serialize", "Deserialize")
  @serde({ from: (text: string) => new Code(Number(text)), into: (code: Code) => `${code.value}` })
  class Code {
    constructor(public value: number) {}
  }
  expect(Code.fromJSON("7").toJSON()).toBe("7");
});

test("unions in every form", () => {
  type Own = { kind: "Step"; count: number } | { kind: "Pass" };
  /** @serde(tag = "t", content = "c") */
  type Adjacent = { kind: "Step"; count: number } | { kind: "Pass" };
  /** @serde(external) */
  type External = { kind: "Step"; count: number } | { kind: "Pass" };
  /** @serde(untagged) */
  type Untagged = { kind: "Step"; count: number } | { kind: "Pass" };
  /** @serde(byName) */
  enum Level {
    Low,
    High,
  }
  type Nest = { left: Nest | null; a: Date } | { left: Nest | null; b: bigint };
  interface Moves {
    own: Own[];
    adjacent: Adjacent[];
    external: External[];
    untagged: Untagged[];
    level: Level;
    mixed: (Date | number | string[] | { x: number } | { x: number; y: Date })[];
    nest: Nest;
    /** @serde(flatten) */ flat: External;
  }
  const Moves = derive<Moves>(["Serialize", "Deserialize", "JsonSchema"]);
  const at = "2020-01-02T03:04:05.000Z";
  const json = {
    own: [{ kind: "Step", count: 1 }, { kind: "Pass" }],
    adjacent: [{ t: "Step", c: { count: 1 } }, { t: "Pass" }],
    external: [{ Step: { count: 1 } }, "Pass"],
    untagged: [{ count: 1 }, null],
    level: "High",
    mixed: [at, 1, ["a"], { x: 1 }, { x: 1, y: at }],
    nest: { left: { left: null, b: "1" }, a: at },
    Step: { count: 2 },
  };
  const moves = roundTrip(Moves, json);
  for (const form of ["adjacent", "external", "untagged"]) expect(moves[form]).toEqual(json.own);
  expect([moves.level, moves.nest.left.b]).toEqual([Level.High, 1n]);
  expect(issues(Moves, { ...json, own: [{ kind: "Jump" }], level: "Mid" })).toEqual([
    "own.0.kind",
    "level",
  ]);
  expect(Object.keys(Moves.jsonSchema().$defs)).toContain("Nest");
});

test("generics, recursion and subclasses", () => {
  @derive("Serialize", "Deserialize", "JsonSchema")
  class Tree<T> {
    value!: T;
    children: Tree<T>[] = [];
  }
  @derive("Serialize", "Deserialize", "JsonSchema")
  class Forest {
    first!: Tree<bigint>;
  }
  class Wood extends Forest {}
  expect(roundTrip(Forest, { first: { value: "1", children: [] } }).first.value).toBe(1n);
  expect(Wood.fromJSON({ first: { value: 1 } })).toBeInstanceOf(Wood);
  expect(issues(Tree, { value: 1, children: [{ value: "2" }] }, Number)).toEqual([
    "children.0.value",
  ]);
  let deep: object = { value: 0 };
  for (let level = 0; level < 1100; level++) deep = { value: 0, children: [deep] };
  expect(() => Tree.fromJSON(deep, Number)).toThrow("nested deeper");
  const tree = Tree.fromJSON({ value: 1 }, Number);
  tree.children.push(tree);
  expect(() => tree.toJSON()).toThrow(SerializeError);
});

test("what only the value shows", () => {
  /** @serde(renameAll = "snake_case") */
  interface Login {
    userName: string;
  }
  /** @serde(renameAll = "kebab-case") */
  interface Token {
    tokenText: string;
  }
  enum Mode {
    On,
    /** @serde(skip) */ Testing,
  }
  @derive("Serialize")
  class Session<K> {
    proofs: (Login | Token)[] = [{ userName: "a" }, { tokenText: "b" }];
    counts: Map<K, number> = new Map([[1 as K, 2]]);
    mode: Mode = Mode.On;
    @serde({ flatten: true }) rest: Record<string, number> = {};
  }
  const session = new Session();
  expect(session.toJSON()).toEqual({
    proofs: [{ user_name: "a" }, { "token-text": "b" }],
    counts: { 1: 2 },
    mode: 0,
  });
  expect(() => Object.assign(new Session(), { rest: { mode: 1 } }).toJSON()).toThrow("mode");
  expect(() => Object.assign(new Session(), { mode: Mode.Testing }).toJSON()).toThrow("skipped");
});

test("a superclass holds its subclass from another file", () => {
  expect(Shape.fromJSON({ inner: { sides: 4 } }).inner).toBeInstanceOf(Polygon);
});
