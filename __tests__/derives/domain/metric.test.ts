import { Histogram } from "derive.macro/runtime";
import fc from "fast-check";
import parse from "parse-prometheus-text-format";
import { growth, load, problems } from "../reflection/snippets.ts";

const { Pool, Server, Timing } = load(`
  import { Histogram } from "derive.macro/runtime";
  enum Role { Primary, Replica }
  @derive("Metric") @metric({ prefix: "db" })
  export class Pool {
    /** Queries "run",
     *
     * under C:\\data. */
    @metric({ type: "counter", name: "queries_total" }) queries = 0n;
    @metric({ type: "gauge" }) #isOpen = true;
    @metric({ type: "gauge" }) lastUsed?: Date;
    @skip url = "";
    constructor(@metric({ label: true, name: "pool" }) public id: string, @metric({ label: true }) public role: Role = Role.Replica) {}
  }
  @derive("Metric")
  export class Server {
    @metric({ label: true }) host = "a";
    @metric({ type: "counter", by: "code" }) responses = new Map<number, number>();
    pools: Pool[] = [];
    timing?: Timing;
  }
  /** @derive Metric */
  export interface Timing {
    /** @metric(type = "histogram", buckets = [0.5, 1]) */ waits?: number[];
    /** @metric(type = "histogram", by = "route") */ routes?: Record<string, Histogram>;
    load?: number | null;
  }
`);
const family = (text, name) => parse(text).find((each) => each.name === name);
const samples = (text) => text.split("\n").filter((line) => line && !line.startsWith("#"));

test("writes names, help, types, labels and values", () => {
  const pool = Object.assign(new Pool("main"), { queries: 2n ** 60n, lastUsed: new Date(1500) });
  expect(pool.toPrometheus()).toBe(`# HELP db_queries_total Queries "run", under C:\\\\data.
# TYPE db_queries_total counter
db_queries_total{pool="main",role="Replica"} 1152921504606846976
# TYPE db_is_open gauge
db_is_open{pool="main",role="Replica"} 1
# TYPE db_last_used gauge
db_last_used{pool="main",role="Replica"} 1.5
`);
  expect(family(pool.toPrometheus(), "db_queries_total").help).toBe(
    'Queries "run", under C:\\data.',
  );
  expect(
    [NaN, -Infinity, 1e21, null].flatMap((load) => samples(Timing.toPrometheus({ load }))),
  ).toEqual(["load NaN", "load -Inf", "load 1e+21"]);
});

test("any label comes back from a parser as it went in", () => {
  const label = fc.string({ unit: fc.constantFrom(...'a"\\\n{},= #é😀n'), minLength: 1 });
  const property = fc.property(fc.uniqueArray(label, { minLength: 1 }), label, (ids, host) => {
    const server = Object.assign(new Server(), { host, pools: ids.map((id) => new Pool(id)) });
    expect(family(server.toPrometheus(), "db_is_open").metrics).toEqual(
      ids.map((pool) => ({ value: "1", labels: { host, pool, role: "Replica" } })),
    );
  });
  fc.assert(property, { seed: 6, numRuns: 100 });
});

test("several instances make one family, and must differ in a label", () => {
  const text = Pool.toPrometheus(new Set([new Pool("a"), new Pool("b")]));
  expect(text.match(/^# (HELP|TYPE) db_queries_total/gm)).toHaveLength(2);
  expect(family(text, "db_queries_total").metrics.map(({ labels }) => labels.pool)).toEqual([
    "a",
    "b",
  ]);
  expect(Pool.toPrometheus([])).toBe("");
  expect(() => Pool.toPrometheus([new Pool("a"), new Pool("a")])).toThrow(
    '`db_queries_total{pool="a",role="Replica"}` would be written twice',
  );
  expect(() => Timing.toPrometheus([{ load: 1 }, { load: 2 }])).toThrow(
    "`load` would be written twice",
  );
});

test("maps make a series for each key, and labels reach nested values", () => {
  const server = Object.assign(new Server(), { timing: { load: 2 } });
  server.responses.set(200, 5).set(404, 1);
  expect(samples(server.toPrometheus())).toEqual([
    'responses{host="a",code="200"} 5',
    'responses{host="a",code="404"} 1',
    'load{host="a"} 2',
  ]);
});

describe("histograms", () => {
  const expected = [{ buckets: { 0.5: "2", 1: "2", "+Inf": "3" }, count: "3", sum: "4.75" }];

  test("come from observations, from a Histogram or from counts", () => {
    const histogram = new Histogram([0.5, 1]);
    const observed = [0.25, 0.5, 4];
    observed.forEach((value) => histogram.observe(value));
    for (const waits of [
      observed,
      new Float64Array(observed),
      histogram,
      { buckets: { 1: 2, 0.5: 2, "+Inf": 3 }, sum: 4.75, count: 3 },
    ])
      expect(family(Timing.toPrometheus({ waits }), "waits").metrics).toEqual(expected);
  });

  test("have labels before `le`", () => {
    expect(samples(Timing.toPrometheus({ routes: { "/": new Histogram([1]) } }))).toEqual([
      'routes_bucket{route="/",le="1"} 0',
      'routes_bucket{route="/",le="+Inf"} 0',
      'routes_sum{route="/"} 0',
      'routes_count{route="/"} 0',
    ]);
  });

  test("refuse bad bounds and observations", () => {
    expect(() => new Histogram([1, 1])).toThrow("1 at index 1 is not");
    const histogram = new Histogram();
    expect(() => histogram.observe(NaN)).toThrow("observes numbers, not NaN");
    expect(histogram).toEqual(new Histogram());
  });
});

test.each([
  [{ load: "1\nfake 2" }, 'the metric `load` must be a number, not "1\\nfake 2"'],
  [{ waits: 3 }, "the histogram `waits` must be"],
  [{ waits: [NaN] }, "the histogram `waits` holds NaN"],
  [
    { waits: { buckets: { 1: 2, 2: 1 }, sum: 1, count: 3 } },
    "must be cumulative, and the one up to 2 has 1 after 2",
  ],
])("refuses the value %j", (value, message) => {
  expect(() => Timing.toPrometheus(value)).toThrow(message);
});

test("refuses a negative counter", () => {
  expect(() => Object.assign(new Pool("a"), { queries: -1n }).toPrometheus()).toThrow(
    "the counter `db_queries_total` is -1n",
  );
});

test("works on plain JavaScript, with the third argument and an inherited prefix", () => {
  const { Jobs, More } = load(
    `export class Jobs { done = 1; constructor(queue) { /** @metric(label) */ this.queue = queue; } }
    derive(Jobs, ["Metric"], { metric: { prefix: "jobs_" }, fields: { done: { metric: { type: "counter" } } } });
    /** @derive Metric */ export class More extends Jobs { failedHTTPCalls = 2; }`,
    { filename: "input.js" },
  );
  expect(new Jobs().toPrometheus()).toBe('# TYPE jobs_done counter\njobs_done{queue=""} 1\n');
  expect(samples(Jobs.toPrometheus([new More("b")]))).toEqual([
    'jobs_done{queue="b"} 1',
    'jobs_failed_http_calls{queue="b"} 2',
  ]);
});

test.each([
  ["größe = 0;", "größe: `größe` cannot be the name of a metric"],
  ['@metric({ name: "1st" }) a = 0;', '"1st": `1st` cannot be the name of a metric'],
  ['@metric({ label: true }) __name = "";', "__name: `__name` cannot be the name of a label"],
  ['@metric({ by: "a:b" }) m: Map<string, number>;', '"a:b": `a:b` cannot be the name of a label'],
  ["aB = 0; a_b = 0;", "a_b: `aB` and `a_b` both write the metric `a_b`"],
  [
    '@metric({ type: "histogram" }) t: number[]; tSum = 0;',
    "tSum: `t` and `tSum` both write the metric `t_sum`",
  ],
  [
    '@metric({ type: "histogram" }) t: number[]; @metric({ label: true }) le = "";',
    "le: the label `le` is taken by the buckets of `t`",
  ],
  ['@metric({ label: true }) id = ""; inner: Inner;', "id: the label `id` is taken by `Inner`"],
  ["parts: A[];", "parts: the metrics of `A` would contain themselves"],
  ['name = "";', "name: a metric is a number, and `name` is `string`"],
  [
    '@metric({ type: "histogram" }) t = 0;',
    "t: a histogram needs many observations, and `t` is `number`",
  ],
  [
    '@metric({ type: "histogram", buckets: [2, 1] }) t: number[];',
    "[2, 1]: `buckets` must be one or more rising numbers",
  ],
  ["@metric({ buckets: [1] }) t = 0;", "[1]: `buckets` is for histograms"],
  [
    '@metric({ by: "k" }) t = 0;',
    '"k": `by` names the keys of a map or a record, and `t` is `number`',
  ],
  [
    '@metric({ label: true, type: "gauge" }) t = 0;',
    "type: `label` and `type` cannot be used together",
  ],
  ["@metric({ label: true }) t: string[];", "t: a label is one short text, and `t` is `string[]`"],
  [
    '@metric({ type: "guage" }) t = 0;',
    '"guage": `type` must be `counter`, `gauge` or `histogram`, not `"guage"`; did you mean `gauge`?',
  ],
])("reports %s", (body, expected) => {
  const inner = '@derive("Metric") class Inner { @metric({ label: true }) id = ""; n = 0; }';
  expect(problems(`${inner}\n@derive("Metric") class A { ${body} }`)).toEqual([expected]);
});

test("reports a bad prefix once", () => {
  expect(
    problems('@derive("Metric") @metric({ prefix: "my-app" }) class A { a = 0; b = 0; }'),
  ).toEqual(['"my-app": `my-app` cannot begin the name of a metric']);
});

test("output grows linearly", () => {
  const make = (names) =>
    `@derive("Metric") class A { ${names.map((name) => `${name} = 0; @metric({ label: true }) of${name} = "";`).join("")} }`;
  expect(growth(make)).toBeLessThan(11);
});

test("a series is the same whatever the order of its labels, and with an empty one left out", () => {
  const { Page, Codes } = load(`
    /** @derive Metric */ interface Left { /** @metric(label) */ a: string; /** @metric(label) */ b: string; load: number }
    /** @derive Metric */ interface Right { /** @metric(label) */ b: string; /** @metric(label) */ a: string; load: number }
    /** @derive Metric */ interface Short { /** @metric(label) */ a: string; load: number }
    /** @derive Metric */ export interface Page { left: Left; right?: Right; short?: Short }
    /** @derive Metric */ export interface Codes { /** @metric(by = "code") */ seen: Map<unknown, number> }`);
  const left = { a: '1",b="2', b: "", load: 0 };
  expect(() => Page.toPrometheus({ left, right: left })).toThrow("twice");
  expect(() => Page.toPrometheus({ left, short: left })).toThrow("twice");
  expect(
    Page.toPrometheus({ left, right: { a: "1", b: "2", load: 0 } }).match(/^load/gm),
  ).toHaveLength(2);
  expect(() =>
    Codes.toPrometheus({
      seen: new Map([
        [1, 0],
        ["1", 0],
      ]),
    }),
  ).toThrow('`seen{code="1"}` would be written twice');
});
