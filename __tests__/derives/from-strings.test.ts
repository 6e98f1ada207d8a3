import { diagnose } from "derive.macro/testing";
import { describeIssue } from "../../src/runtime/serde/errors.ts";
import { compile } from "./serde/support.ts";

const { Query, Point, Upload, Request, Row, Event, Filter, Page, Saved } = compile(`
  @derive("Deserialize") export class Point { x!: number; y = 0 }
  enum Size { Small = 1, Large = 2 }
  export const Query = derive<{
    text?: string;
    /** @check({ minimum: -5 }) */ n?: number;
    big?: bigint;
    flag?: boolean;
    day?: Date;
    /** @serde({ timeZone: "Europe/Berlin" }) */ local?: Date;
    url?: URL;
    unit?: "mb" | "MB" | "kb";
    size?: Size;
    /** @serde({ alias: "k" }) */ keys?: number[];
    /** @serde({ separator: "," }) */ words?: Set<string>;
    /** @serde({ separator: "x" }) */ area?: [number, number?];
    at?: Point;
    path?: Point[];
    counts?: Record<string, number>;
    id?: number | string;
    limit?: number | "all" | boolean;
    some?: string | string[];
    /** @serde({ rename: "page[size]" }) */ pageSize?: number;
    /** @serde({ deserializeWith: (seconds: number) => seconds * 1000 }) */ wait?: number;
    extra?: unknown;
    due?: Date | boolean;
  }>(["FromStrings"]);
  @derive("FromStrings") export class Upload {
    title!: string;
    listed = true;
    notify!: { mail: boolean };
    cover?: File;
    pages!: Blob[];
  }
  @derive("FromStrings") @serde({ renameAll: "kebab-case" })
  export class Request { @serde({ rename: "X-Retry" }) retry!: number; acceptLanguage!: string[] }
  @derive("FromStrings") @serde({ denyUnknownFields: true })
  export class Row { name!: string; score!: number | null; @serde({ flatten: true }) place!: Point }
  type Event = { kind: "click"; value: number } | { kind: "key"; value: string; held: boolean[] };
  export const Event = derive<Event>(["FromStrings"]);
  type Filter = { not: Filter; a?: 1 } | { not: Filter; b?: 1 } | { is: number };
  export const Filter = derive<Filter>(["FromStrings"]);
  @derive("FromStrings") export class Page<T> { items!: T[] }
  @derive("FromStrings") @serde({ version: 2, migrate: { 1: () => ({ n: -1 }) } }) export class Saved { n!: number }`);

const issues = (type, input) => type.tryFromStrings(input).error?.issues.map(describeIssue) ?? [];

test.each([
  ["text=+a%20%C3%A9+100%&unknown[a=1", { text: " a é 100%" }],
  ["text=&n=&flag=+&day=&keys=&words=&at[x]=&url=", { text: "" }],
  ["n=+%2B1.50e1+&big=%2B12.0&flag=OFF", { n: 15, big: 12n, flag: false }],
  ["n=−１２e-1", { n: -1.2 }],
  ["n=&n=2", { n: 2 }],
  ["day=+2030-01-02T03:04Z", { day: new Date("2030-01-02T03:04:00Z") }],
  ["local=2030-01-02T03:04", { local: new Date("2030-01-02T02:04:00Z") }],
  ["url=+https://a.example/+", { url: new URL("https://a.example/") }],
  ["unit=MB&size=2.0", { unit: "MB", size: 2 }],
  ["unit=+KB", { unit: "kb" }],
  ["k=1&k[]=2&k=", { keys: [1, 2] }],
  ["keys[7]=2&keys[0]=1", { keys: [1, 2] }],
  ["words=a,+b,&words=c&area=3x4", { words: new Set(["a", "b", "c"]), area: [3, 4] }],
  [
    "at.x=1&path[0][x]=2&path.1.x=3&path[1].y=4",
    {
      at: { x: 1, y: 0 },
      path: [
        { x: 2, y: 0 },
        { x: 3, y: 4 },
      ],
    },
  ],
  ["counts.a.b=1&counts[c]=2", { counts: { "a.b": 1, c: 2 } }],
  ["id=7&limit=1&some=a", { id: 7, limit: 1, some: "a" }],
  ["id=007&limit=ALL&some=a&some=b", { id: "007", limit: "all", some: ["a", "b"] }],
  ["limit=yes&some[]=a", { limit: true, some: ["a"] }],
  ["due=yes", { due: true }],
  ["due=2030-01-02", { due: new Date("2030-01-02") }],
  ["page[size]=5&wait=2", { pageSize: 5, wait: 2000 }],
  ["extra[a]=1&extra[b][]=2", { extra: { a: "1", b: ["2"] } }],
  ["/search?n=1#top", { n: 1 }],
  [new URL("https://a.example/?n=1"), { n: 1 }],
  [
    { n: 1, keys: ["1", "2"], path: [{ x: "1" }], flag: undefined },
    { n: 1, keys: [1, 2], path: [{ x: 1, y: 0 }] },
  ],
])("%s", (input, value) => expect(Query.fromStrings(input)).toEqual(value));

test.each([
  ["n=1,5", "n: ambiguous number: a comma"],
  ["n=1+000", "n: ambiguous number: its digits are grouped"],
  ["n=0b1", "n: expected number, found one that is not decimal"],
  ["n=Infinity", "n: expected number, found other text"],
  ["n=1e999", "out of range"],
  ["n=-6", "n: expected at least -5"],
  ["big=1.5", "big: expected integer, found a fraction"],
  ["flag=y", "flag: expected boolean, which is one of true"],
  ["text=a&text=a", "text: given more than once"],
  ["text=%E9", "text: the percent escapes are not UTF-8"],
  ["text[a]=1", "text: expected one value"],
  ["day=02.01.2030", "day: ambiguous date: the day or the month"],
  ["day=1893456000", "day: ambiguous date: a number"],
  ["day=2030-01-02T03:04:05+02:00", "write `+` as `%2B`"],
  ["day=2030-01-02T03:04", "day: ambiguous date: the time has no offset"],
  ["unit=Mb", "unit: ambiguous value"],
  ["unit=gb", "unit: unknown variant"],
  ["keys=1&keys=x", "keys[1]: expected number"],
  ["keys=1&k=2", "k: duplicate field"],
  ["keys[]=1&keys[0]=2", "keys: ambiguous list"],
  ["path[][x]=1", "path: ambiguous list"],
  ["keys[10000]=1", "keys: an index must be below 10,000"],
  ["at=1", "at: expected keys under it"],
  ["at[y]=1", "at.x: missing field"],
  ["limit=1,5", "limit: ambiguous number"],
])("%s is an issue", (input, message) => {
  expect(issues(Query, input)).toEqual([expect.stringContaining(message)]);
});

test("every issue is reported, in the order of the fields, with a code", () => {
  const found = Query.tryFromStrings("at[y]=1&flag=2&n=1,5").error.issues;
  expect(found.map(({ path, code }) => `${path.join(".")} ${code}`)).toEqual([
    "n ambiguous",
    "flag type",
    "at.x missing",
  ]);
  expect(() => Query.fromStrings("n=x")).toThrow("n: expected number");
  expect(issues(Query, Promise.resolve({}))).toEqual([expect.stringContaining("found Promise")]);
});

test("nested classes are instances", () => {
  expect(Query.fromStrings("at[x]=1").at).toBeInstanceOf(Point);
});

test("keys are data", () => {
  const { counts, extra } = Query.fromStrings(
    "counts[__proto__]=1&extra[__proto__][a]=1&__proto__[a]=1&constructor[prototype][a]=1",
  );
  expect([Object.entries(counts), Object.keys(extra)]).toEqual([[["__proto__", 1]], ["__proto__"]]);
  expect({}.a).toBeUndefined();
});

test("the limits end the reading", () => {
  const loop = { extra: {} };
  loop.extra = loop;
  const many = ["keys=1&".repeat(10_001), `words=${"a,".repeat(10_001)}`, { keys: new Array(1e9) }];
  for (const input of many)
    expect(issues(Query, input)).toEqual(["the input has more than 10,000 values"]);
  for (const input of [`extra${"[a]".repeat(40)}=1`, loop])
    expect(issues(Query, input)).toEqual(["the input is nested deeper than 32 levels"]);
  expect(Query.fromStrings("keys=1&".repeat(9_999)).keys).toHaveLength(9_999);
});

test("a form", () => {
  const form = new FormData();
  form.set("title", "Notes");
  form.set("cover", new File([], ""));
  expect(Upload.fromStrings(form)).toEqual({
    title: "Notes",
    listed: false,
    notify: { mail: false },
    pages: [],
  });
  for (const name of ["cover", "pages", "pages"]) form.append(name, new File(["a"], "a.txt"));
  const upload = Upload.fromStrings(form);
  expect([upload.cover.name, upload.pages.length]).toEqual(["a.txt", 2]);
  form.set("title", upload.cover);
  form.set("cover", "a.txt");
  expect(issues(Upload, form)).toEqual([
    "title: expected text, found a file",
    expect.stringContaining("multipart/form-data"),
  ]);
  expect(Upload.fromStrings("title=a&notify.mail=1").listed).toBe(true);
});

test("headers", () => {
  const headers = new Headers([
    ["x-retry", "2"],
    ["Accept-Language", "en, de"],
    ["accept-language", "fr"],
  ]);
  expect(Request.fromStrings(headers)).toEqual({ retry: 2, acceptLanguage: ["en", "de", "fr"] });
});

test("a CSV row", () => {
  expect(Row.fromStrings({ "\uFEFFname": "a", score: "", x: " 1 " })).toEqual({
    name: "a",
    score: null,
    place: { x: 1, y: 0 },
  });
  expect(issues(Row, { name: "a", x: "1", z: "" })).toEqual([
    expect.stringContaining("z: unknown field"),
  ]);
});

test("a tag chooses how the other texts are read", () => {
  expect(Event.fromStrings("kind=click&value=1")).toEqual({ kind: "click", value: 1 });
  expect(Event.fromStrings("kind=KEY&value=1")).toEqual({ kind: "key", value: "1", held: [] });
  expect(issues(Event, "kind=click&value=a")).toEqual(["value: expected number, found other text"]);
  expect(issues(Event, "kind=drag&value=a")).toEqual([
    expect.stringContaining("kind: unknown variant"),
  ]);
});

test("a union inside itself is read once at each level", () => {
  const filter = Filter.fromStrings(`not${"[not]".repeat(29)}[is]=1`);
  expect(JSON.stringify(filter)).toBe(`${'{"not":'.repeat(30)}{"is":1}${"}".repeat(30)}`);
});

test("type arguments, subclasses and versions", () => {
  expect(Page.fromStrings("items=1&items=2", Number).items).toEqual([1, 2]);
  expect(Page.fromStrings("items[0][n]=1", Saved).items).toEqual([{ n: 1 }]);
  class Child extends Saved {}
  expect(Child.fromStrings("n=1")).toBeInstanceOf(Child);
  expect(["n=1", "$version=1"].map((text) => Saved.fromStrings(text).n)).toEqual([1, -1]);
});

test.each([
  ["/** @derive FromStrings */ type A = number[];", "`FromStrings` reads keys, and `A` has none"],
  [
    '/** @derive FromStrings */ class A { /** @serde({ separator: "," }) */ a = ""; }',
    "`a` is no list",
  ],
  [
    '/** @derive FromStrings */ class A { /** @serde({ separator: "" }) */ a!: string[]; }',
    "cannot be empty",
  ],
  ["/** @derive Deserialize */ class A { a!: File }", "JSON cannot hold a file"],
  ["/** @derive FromStrings */ class A { a!: symbol }", "JSON cannot hold a symbol"],
])("%s is refused", (source, message) => {
  expect(diagnose(source).map((each) => each.message)).toEqual([expect.stringContaining(message)]);
});
