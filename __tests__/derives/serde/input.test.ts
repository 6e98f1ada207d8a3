import { sValidator } from "@hono/standard-validator";
import { Hono } from "hono";
import { DeserializeError } from "derive.macro/runtime";
import { compile, issues } from "./support.ts";

const { Note, Any, Chain, Counted, counter } = compile(`
  @derive(ALL) export class Note { text: string; sizes: number[] = []; }
  export const Any = derive<{ data: unknown }>([ALL]);
  export type Chain = { next: Chain | null; a: number } | { next: Chain | null; b: number };
  export const Chain = derive<Chain>([ALL]);
  export const counter = { reads: 0 };
  /** @serde(untagged) */
  export type Counted = { /** @serde(validate = count) */ seen: number; next?: Counted; a: number } | { seen: number; next?: Counted; b: number };
  function count() { counter.reads += 1; }
  export const Counted = derive<Counted>([ALL]);`);

const nest = (depth, wrap, inner) => Array.from({ length: depth }).reduce(wrap, inner);

describe("text", () => {
  const text = '{\r\n  "text": "é😀"\r\n}';
  const utf16 = (content) => Buffer.from(content, "utf16le");

  test.each([
    ["a string with a byte-order mark", `\ufeff${text}`],
    ["UTF-8", new TextEncoder().encode(text).buffer],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE", utf16(text)],
    ["UTF-16LE with a mark", utf16(`\ufeff${text}`)],
    ["UTF-16BE", utf16(text).swap16()],
    ["UTF-16BE with a mark", utf16(`\ufeff${text}`).swap16()],
  ])("reads %s", (_, saved) => expect(Note.parseJSON(saved).text).toBe("é😀"));

  test.each([
    [Buffer.from('{"text":"é"}', "latin1"), "not valid UTF-8"],
    [Buffer.from(Uint32Array.from("{}", (char) => char.charCodeAt(0)).buffer), "UTF-32"],
    [utf16(`\ufeff${text}`).toString(), "if the file is in UTF-16, pass its bytes"],
    [{ text: "" }, "expected JSON text or bytes, found object"],
    ["", "line 1, column 1: expected a value, found the end"],
    ['{\r\n"a": 1,\r\n}', "line 3, column 1: expected a key in double quotes"],
    ['{"a" 1}', "line 1, column 6: expected `:`"],
    ["[1, 2\n 3]", "line 2, column 2: expected `,` or `]`"],
    ['["\\q"]', "line 1, column 2: expected a closed string with valid escapes"],
    ["{} {}", "line 1, column 4: expected the end"],
  ])("refuses %j", (saved, cause) => {
    expect(() => Note.parseJSON(saved)).toThrow(DeserializeError);
    expect(() => Note.parseJSON(saved)).toThrow(cause);
  });

  test("a syntax error quotes nothing", () => {
    expect(() => Note.parseJSON('{"text": hunter2}')).toThrow(
      /^invalid JSON at line 1, column 10: expected a value$/,
    );
  });
});

test("issues stop at 100", () => {
  const { error } = Note.tryFromJSON({ sizes: Array(100_000).fill("1") });
  expect(error.issues).toHaveLength(100);
  expect([error.issues[0].path, error.issues[99].path]).toEqual([["text"], ["sizes", 98]]);
});

test("what is no JSON is refused", () => {
  expect(issues(Note, { text: "", sizes: [NaN, Infinity] })).toEqual([
    "sizes[0]: expected number, found NaN",
    "sizes[1]: expected number, found Infinity",
  ]);
  expect(issues(Any, { data: [new Date(), 1n] })).toEqual([
    "data[0]: expected plain JSON, found Date",
    "data[1]: expected plain JSON, found bigint",
  ]);
});

test("open data is copied", () => {
  const json = { data: { list: [{}] } };
  expect(Any.fromJSON(json)).toEqual(json);
  expect(Any.fromJSON(json).data.list[0]).not.toBe(json.data.list[0]);
});

test("nesting stops at 1,000 levels", () => {
  const lists = (depth) => ({ data: nest(depth - 2, (inner) => [inner], []) });
  expect(issues(Any, lists(1000))).toEqual([]);
  expect(issues(Any, lists(1001))).toEqual(["the input is nested deeper than 1,000 levels"]);
  const chain = (depth) => nest(depth, (next) => ({ next, b: 1 }), null);
  expect(Chain.toJSON(Chain.fromJSON(chain(990))).b).toBe(1);
  expect(issues(Chain, chain(50_000))).toEqual(["the input is nested deeper than 1,000 levels"]);
  const loop = {};
  Object.assign(loop, { left: loop, right: loop });
  expect(issues(Any, { data: loop })).toHaveLength(1);
});

test("nested untagged unions read each object once for each variant", () => {
  const good = nest(200, (next) => ({ seen: 1, next, b: 1 }), undefined);
  expect(Counted.tryFromJSON(good).ok).toBe(true);
  expect(counter.reads).toBe(200);
  const { error } = Counted.tryFromJSON(
    nest(200, (next) => ({ seen: 1, next, b: 1 }), { seen: "1" }),
  );
  expect(counter.reads).toBe(400);
  expect(error.message.length).toBeLessThan(2000);
});

test("Hono takes a class as its validator", async () => {
  const app = new Hono().post("/", sValidator("json", Note), (c) =>
    c.json({ isNote: c.req.valid("json") instanceof Note }),
  );
  const post = (body) =>
    app.request("/", {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    });
  expect(await (await post({ text: "hi" })).json()).toEqual({ isNote: true });
  const refused = await post({ text: "hi", sizes: [null] });
  expect(refused.status).toBe(400);
  expect((await refused.json()).error).toEqual([
    { path: ["sizes", 0], message: "expected number, found null" },
  ]);
});
