import derive, { builder, display, metric } from "derive.macro";
import { Histogram } from "derive.macro/runtime";

test("Introspect, FieldCount and FieldAccess", () => {
  @derive("Introspect", "FieldCount", "FieldAccess")
  class Row {
    readonly id = 1;
    title = "a";
  }
  const row = new Row();
  row.setField("title", "b");
  expect([Row.fieldCount(), row.toArray(), Row.introspect().name]).toEqual([2, [1, "b"], "Row"]);
  expect(() => row.getField("titel")).toThrow("`id` and `title`");
  expect(() => row.setField("id", 2)).toThrow("readonly");
});

test("Display", () => {
  @derive("Display")
  @display("{name:*^5}|{price:+08.2}|{price:e}|{code:#x}|{name:.1}|{open}|{tags:?}|{next}")
  class Line {
    name = "tea";
    price = 3.5;
    code = 255;
    open: unknown = { a: 1 };
    tags = ["x"];
    next: Line = this;
  }
  expect(`${new Line()}`).toBe('*tea*|+0003.50|3.5e0|0xff|t|{ a: 1 }|["x"]|[Circular]');
});

test("Variants and StateMachine", () => {
  type Door =
    /** @transitions("open") */
    | { state: "shut" }
    /** @transitions("shut") */
    | { state: "open"; angle: number };
  const Door = derive<Door>(["Variants", "StateMachine"]);
  const open = Door.transition(Door.initial(), { state: "open", angle: 5 });
  expect(Door.match(open, { open: ({ angle }) => angle, _: () => 0 })).toBe(5);
  expect(() => Door.match(open, { open: () => 0 })).toThrow("no handler for `shut`");
  expect(() => Door.variantName({ state: "ajar" })).toThrow("`Door`");
  expect(() => Door.transition(open, open)).toThrow("it can go to `shut`");
});

test("Bitflags", () => {
  enum Style {
    Bold = 1,
    Italic = 2,
  }
  const Styles = derive(Style, ["Bitflags", "Display"]);
  expect([Styles.format(11), Styles.parse("Bold | 0x8"), Styles.names(3)]).toEqual([
    "Bold | Italic | 0x8",
    9,
    ["Bold", "Italic"],
  ]);
  expect([Styles.fromBits(4), Styles.complement(1)]).toEqual([undefined, 2]);
  expect(() => Styles.has(1.5, 1)).toThrow();
  const Wide = { Low: 1n, High: 4294967296n } as const;
  expect(derive(Wide, ["Bitflags"]).parse("Low | High")).toBe(4294967297n);
});

test("Builder", () => {
  @derive("Builder")
  @builder({ validate: (mail: Mail) => mail.to.length > 0 })
  class Mail {
    @builder({ each: "recipient" }) to!: string[];
    @builder({ each: "header" }) headers: Record<string, string> = {};
    extra?: unknown;
    constructor(public from: string) {}
  }
  const extra = { list: [1] };
  const mail = Mail.builder().from("a").recipient("b").header("k", "v").extra(extra).build();
  expect({ ...mail }).toEqual({ from: "a", to: ["b"], headers: { k: "v" }, extra });
  expect(mail.extra).not.toBe(extra);
  expect(() => Mail.builder().build()).toThrow("`from` is not set");
  expect(() => Mail.builder().from("a").build()).toThrow("`Mail`");
});

test("Metric", () => {
  @derive("Metric")
  class Disk {
    @metric({ label: true }) mount = "/";
    @metric({ type: "gauge" }) free = 2;
  }
  @derive("Metric")
  class Host {
    @metric({ type: "counter", by: "code" }) sentTotal = new Map([["ok", 7]]);
    @metric({ type: "histogram" }) wait = new Histogram([1]);
    @metric({ type: "histogram", buckets: [1] }) size: number[] = [2];
    disks: Disk[] = [new Disk()];
  }
  const host = new Host();
  host.wait.observe(0.5);
  const lines = [
    'sent_total{code="ok"} 7',
    'wait_bucket{le="1"} 1',
    "size_sum 2",
    'free{mount="/"} 2',
  ];
  expect(host.toPrometheus().split("\n")).toEqual(expect.arrayContaining(lines));
  expect(() => Disk.toPrometheus([new Disk(), new Disk()])).toThrow("twice");
});
