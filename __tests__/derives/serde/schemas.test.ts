import Ajv07 from "ajv";
import addFormats from "ajv-formats";
import { schemaComponents } from "derive.macro/runtime";
import fc from "fast-check";
import { patternOf } from "../../../src/derives/serde/schema/patterns.ts";
import { bigintSchema } from "../../../src/runtime/schema/builtins.ts";
import { compile, expectAgreement, validatorOf } from "./support.ts";

const verdicts = (isValid, inputs) => inputs.map((json) => isValid(json));

/** Every object in a document, with the keywords and the maps of properties alike. */
function nodesOf(schema) {
  const nodes = [];
  JSON.stringify(schema, (_, node) => (node && typeof node === "object" && nodes.push(node), node));
  return nodes;
}

describe("rules", () => {
  const { Listing } = compile(String.raw`
    /** @check({ minLength: 2, pattern: /^[a-z\-]+$/i }) */
    type Slug = string;
    /** @check({ maxItems: 3 }) */
    type Slugs = Slug[];
    /** @derive Deserialize, JsonSchema */
    export class Listing {
      /** @check({ maxLength: 4, pattern: /^[^x]/ }) */ slug?: Slug;
      /** @check({ minItems: 1, uniqueItems: true, each: { maxLength: 3 } }) */ some?: Slugs;
      all?: Slugs;
      /** @check({ integer: true, exclusiveMinimum: 0, multipleOf: 5 }) */ count?: number | null;
      /** @check({ format: "email", maximum: 9 }) */ either?: string | number | Date;
      /** @check({ maxItems: 1, each: { minimum: 1 } }) */ stock?: Record<string, number>;
      /** @check({ minItems: 1, each: { minimum: 1 } }) */ sizes?: Map<string, number>;
      /** @check({ exclusiveMinimum: -5n, maximum: 120n }) */ big?: bigint;
      /** @check({ each: { minimum: 0 } }) */ span?: [number, number];
      /** @check({ test: (text) => text !== "" }) */ note?: string;
    }`);

  test.each([
    ["slug", ["Ab", "a-B"], ["a", "abcde", "xy", "a1"]],
    ["some", [["ab"]], [[], ["ab", "ab"], ["abcd"], ["a"], ["aa", "bb", "cc", "dd"]]],
    ["all", [[], ["abcd", "abcd"]], [["a"], ["aa", "bb", "cc", "dd"]]],
    ["count", [5, null], [0, 7, 2.5, 1e20]],
    ["either", ["a@example.com", 9, "2030-01-02"], ["a", 10]],
    ["stock", [{ a: 1 }], [{ a: 0 }, { a: 1, b: 1 }]],
    ["sizes", [{ a: 1 }], [{}, { a: 0 }]],
    ["big", [-4, "-4", "120", "007"], [-5, "-5", "121", 121]],
    ["span", [[0, 1]], [[0, -1]]],
    ["note", ["a"], [1]],
  ])("of %s", (name, good, bad) => {
    const isValid = validatorOf(Listing.jsonSchema());
    const passing = [...good, ...bad].filter((value) => isValid({ [name]: value }));
    expect(passing).toEqual(good);
  });

  test.each([
    /^[a-f\d-]+é$/i,
    /^a.b$/s,
    /^b$/m,
    new RegExp("^[^a-c]\\_\\-{$", "i"),
    /^[\w-.]+\x41(?<Id>b)$/i,
  ])("the pattern of %s matches what it does", (expression) => {
    const pattern = new RegExp(patternOf(expression), "u");
    const texts = ["A-1É", "gé", "a\nb", "a\nb\nc", "B_-{", "D_-{", "x.-aB", "x,ab"];
    const matching = (each) => texts.filter((text) => each.test(text));
    expect(matching(pattern)).toEqual(matching(expression));
    expect(matching(pattern)).not.toEqual([]);
  });

  test("the bounds of a bigint hold for its digits", () => {
    const integer = fc.oneof(fc.bigInt(-1200n, 1200n), fc.bigInt(-(2n ** 70n), 2n ** 70n));
    const bound = fc.option(integer, { nil: undefined });
    const property = fc.property(bound, bound, integer, (low, high, other) => {
      fc.pre(!(low > high));
      const { pattern } = bigintSchema({ canonical: true }, low?.toString(), high?.toString());
      const near = [low, high, other].flatMap((at = 0n) => [at - 1n, at, at + 1n]);
      expect(near.filter((value) => new RegExp(pattern).test(`${value}`))).toEqual(
        near.filter((value) => !(value < low || value > high)),
      );
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });
});

test("annotations", () => {
  const { Job } = compile(`
    const MINUTE = 60 * 1000;
    /** @serde({ byName: true }) */
    enum Level { Low, /** @deprecated */ High }
    /** @serde({ renameAll: "snake_case" }) */
    interface Retry { maxTries: number }
    /** A job.
     * @example {"name": "backup"}
     * @example Job.fromJSON(json) */
    @derive("JsonSchema")
    export class Job {
      /** @example 0042
       * @example "weekly" */
      name!: string;
      /** Old. @deprecated use the name */ id!: 1 | 2;
      timeout = 5 * MINUTE;
      level: Level = Level.High;
      retry: Retry = { maxTries: 3 };
      size = 7n;
      since = new Date(0);
      owner: string | null = null;
      seed: number = Math.random();
      mixed!: "auto" | 0;
      constructor(public queue = "main") {}
    }`);
  const { properties, examples, $defs } = Job.jsonSchema();
  expect(examples).toEqual([{ name: "backup" }]);
  expect(properties.name.examples).toEqual(["0042", "weekly"]);
  expect(properties.id).toEqual({
    type: "number",
    enum: [1, 2],
    description: "Old.",
    deprecated: true,
  });
  expect($defs.Level).toMatchObject({ type: "string", anyOf: [{}, { deprecated: true }] });
  expect(properties.mixed.anyOf.map(({ type }) => type)).toEqual(["string", "number"]);
  const defaults = Object.entries(properties).filter(([, each]) => "default" in each);
  expect(Object.fromEntries(defaults.map(([name, each]) => [name, each.default]))).toEqual({
    timeout: 300_000,
    level: "High",
    retry: { max_tries: 3 },
    size: "7",
    since: "1970-01-01T00:00:00.000Z",
    owner: null,
    queue: "main",
  });
});

test("unsigned arrays, number keys and URLs agree with fromJSON", () => {
  const { Row } = compile(`
    export const Row = derive<{ u?: BigUint64Array; keys?: Map<number, 1>; url?: URL }>([ALL]);`);
  const rows = (u, keys, urls) => [
    ...u.map((item) => ({ u: [item] })),
    ...keys.map((key) => ({ keys: { [key]: 1 } })),
    ...urls.map((url) => ({ url })),
  ];
  expectAgreement(
    Row,
    rows(
      [0, "18446744073709551615"],
      ["0", "-1.5", "1e+21", "1e-7", "0.000001", "100"],
      ["https://bücher.example/a b", "mailto:a@b", "file:///a", "HTTP://u:p@[::1]:80", "x://"],
    ),
    rows(
      [-1, "-1", "18446744073709551616"],
      ["-0", "01", "1.0", "1e+5", "12e+30", "0.0000001", "1e+999"],
      ["http://", "/a", "a b", "https://a b/", "http://a:65536", "http://a:b", "x://a b"],
    ),
  );
});

describe("the output side", () => {
  const { Account, Tags, Money } = compile(`
    class Opaque { toJSON() { return 1; } }
    @derive(ALL) export class Tags extends Set<string> {}
    @derive(ALL) @serde({ from: (text: string) => new Money(+text) })
    export class Money { constructor(public cents: number) {} }
    /** @serde({ external: true }) */
    type State = { kind: "Open" } | { kind: "Shut"; why: string };
    @derive(ALL)
    @serde({ tag: "type", version: 1, denyUnknownFields: true })
    export class Account {
      @serde({ alias: "login" }) name!: string;
      note?: string;
      limit = 5;
      total!: bigint;
      state!: State;
      @serde({ skipSerializing: true }) password!: string;
      @serde({ skipDeserializing: true }) id = 1;
      @serde({ skipDeserializing: true }) opaque: Opaque = new Opaque();
      @serde({ serializeWith: (date: Date): number => +date }) at!: Date;
      @serde({}) get initial(): string { return this.name[0]; }
    }`);
  const json = {
    $version: 1,
    login: "Ada",
    total: 1,
    state: { Open: null },
    password: "p",
    at: "2030-01-02",
  };

  test("describes what toJSON writes", () => {
    const schema = Account.jsonSchema({ side: "output" });
    const written = Account.fromJSON(json).toJSON();
    expect([...schema.required].sort()).toEqual(Object.keys(written).sort());
    expect(Object.keys(schema.properties).sort()).toEqual([...schema.required, "note"].sort());
    const isValid = validatorOf(schema);
    expect(isValid(written)).toBe(true);
    const changes = [
      { note: null },
      { total: 1 },
      { at: json.at },
      { state: json.state },
      { type: "x" },
      { initial: 1 },
    ];
    expect(changes.filter((change) => isValid({ ...written, ...change }))).toEqual([]);
  });

  test("leaves the input side as it is", () => {
    expectAgreement(Account, [json, { ...json, note: null, initial: 1 }], [{ ...json, id: 1 }]);
  });

  test("has a subclass's contents, and the fields of a type that is only read by a function", () => {
    expect(Tags.jsonSchema({ side: "output" })).toMatchObject({
      type: "array",
      items: { type: "string" },
    });
    expect(Money.jsonSchema().type).toBe("string");
    expect(Money.jsonSchema({ side: "output" }).required).toEqual(["cents"]);
  });
});

describe("targets", () => {
  const { Route, Tree, Page, Loose } = compile(`
    interface Stop { name: string }
    @derive(ALL) export class Route {
      /** Where it starts. */ from!: Stop;
      to!: Stop | null;
      /** @check({ exclusiveMinimum: 0 }) @example 2 */ hours!: number;
      mode?: "bus" | "rail";
      kind!: "route";
      at!: [number, number];
    }
    @derive(ALL) export class Tree { children: Tree[] = []; stop?: Stop }
    @derive(ALL) export class Page<T> { items!: T[] }
    @derive(ALL) export class Loose { rows!: { pair: [string, ...number[]] }[] }`);
  const good = { from: { name: "a" }, to: null, hours: 1, mode: null, kind: "route", at: [1, 2] };
  const bad = [
    { from: null },
    { to: 1 },
    { to: {} },
    { mode: "air" },
    { kind: "x" },
    { at: [1] },
    { at: [1, "2"] },
  ];
  const draft7 = (schema) => addFormats(new Ajv07({ strictTuples: false })).compile(schema);

  test("draft 7", () => {
    const schema = Route.jsonSchema({ target: "draft-07" });
    expect(schema.properties.from).toEqual({
      description: "Where it starts.",
      allOf: [{ $ref: "#/definitions/Stop" }],
    });
    const isValid = draft7(schema);
    expect([isValid(good), bad.filter((change) => isValid({ ...good, ...change }))]).toEqual([
      true,
      [],
    ]);
    const pairs = [
      ["a", 1],
      ["a", "b"],
    ].map((pair) => ({ rows: [{ pair }] }));
    expect(verdicts(draft7(Loose.jsonSchema({ target: "draft-07" })), pairs)).toEqual([
      true,
      false,
    ]);
  });

  test("OpenAPI 3.0", () => {
    const { properties, ...rest } = Route.jsonSchema({ target: "openapi-3.0" });
    expect(Object.keys(rest)).toEqual(["title", "type", "required"]);
    const { hours, ...others } = properties;
    expect(hours).toEqual({ type: "number", minimum: 0, exclusiveMinimum: true, example: 2 });
    expect(others.mode).toEqual({ type: "string", enum: ["bus", "rail", null], nullable: true });
    expect(others.at).toEqual({
      type: "array",
      items: { type: "number" },
      minItems: 2,
      maxItems: 2,
    });
    const isValid = draft7({ ...rest, properties: others });
    expect([isValid(good), bad.filter((change) => isValid({ ...good, ...change }))]).toEqual([
      true,
      [],
    ]);
  });

  test("what one cannot say throws, naming the field", () => {
    const target = "openapi-3.0";
    expect(() => Loose.jsonSchema({ target })).toThrow(
      "OpenAPI 3.0 cannot describe `Loose.rows[].pair`: it is a tuple",
    );
    expect(() => Tree.jsonSchema({ target })).toThrow(/`Tree.children\[\]`.*schemaComponents/);
    expect(() => Tree.jsonSchema({ target: "draft-04" })).toThrow("is one of draft-2020-12");
    expect(() => Tree.jsonSchema({ strickt: true })).toThrow("no option `strickt`");
  });

  test("options come after the type arguments, or in their place", () => {
    const target = "draft-07";
    expect(Page.jsonSchema(Route, { target }).properties.items.items).toEqual({
      $ref: "#/definitions/Route",
    });
    expect(Page.jsonSchema({ target })).toMatchObject({ $schema: expect.stringContaining(target) });
    expect(Page.jsonSchema({ type: "null" }).properties.items.items).toEqual({ type: "null" });
  });

  test("components share their definitions", () => {
    const schemas = schemaComponents(
      { Stop: Route, Tree, Trees: [Page, Tree], Again: Tree },
      { target: "openapi-3.0", suffix: "In" },
    );
    const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
    expect(Object.keys(schemas)).toEqual(["StopIn", "TreeIn", "TreesIn", "AgainIn", "Stop2In"]);
    expect(schemas.TreeIn.properties.children.items).toEqual(ref("TreeIn"));
    expect(schemas.TreesIn.properties.items.items).toEqual(ref("TreeIn"));
    expect(schemas.StopIn.properties.from.allOf).toEqual([ref("Stop2In")]);
    expect(schemas.AgainIn).toEqual(ref("TreeIn"));
    expect(() => schemaComponents({ Date })).toThrow("`Date` does not derive `JsonSchema`");
  });
});

describe("strict", () => {
  const { Reply, Open, Any } = compile(`
    interface Meta { by: string }
    interface Circle { kind: "circle"; r: number }
    type Shape = Circle | { kind: "dot" };
    @derive(ALL) export class Reply {
      @serde({ alias: "body" }) text!: string;
      score?: number;
      tries = 1;
      at!: Date;
      /** The next. */ next!: Reply[];
      /** Who. */ meta!: Meta;
      shape!: Shape;
      @serde({ flatten: true }) more!: { lang: string; tone?: "dry" };
    }
    type Scores = Record<string, number>;
    @derive(ALL) export class Open { inner!: { scores: Scores } }
    @derive(ALL) export class Any { value: unknown }`);

  test("every object is closed and every key required, and what fits is read", () => {
    const schema = Reply.jsonSchema({ strict: true });
    for (const node of nodesOf(schema)) {
      expect(["allOf", "oneOf", "not", "default"].filter((key) => key in node)).toEqual([]);
      if (node.$ref) expect(Object.keys(node)).toEqual(["$ref"]);
      if (node.type === "object")
        expect([node.additionalProperties, node.required]).toEqual([
          false,
          Object.keys(node.properties),
        ]);
    }
    const json = {
      text: "t",
      score: null,
      tries: 2,
      at: "2030-01-02T00:00:00Z",
      next: [],
      meta: { by: "a" },
      shape: { kind: "circle", r: 1 },
      lang: "en",
      tone: null,
    };
    expect(verdicts(validatorOf(schema), [json, { ...json, tries: null }])).toEqual([true, false]);
    expect(Reply.fromJSON(json).more).toEqual({ lang: "en" });
  });

  test("what cannot be closed throws", () => {
    expect(() => Open.jsonSchema({ strict: true })).toThrow(
      "`Open.inner.scores`: its keys are open",
    );
    expect(() => Any.jsonSchema({ strict: true })).toThrow("`Any.value`: it takes any JSON");
  });
});
