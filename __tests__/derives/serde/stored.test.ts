// Users keep what Serialize writes. The files in stored/ are never edited: a new form gets a new file.
import fs from "node:fs";
import path from "node:path";
import { compile } from "./support.ts";

const { Archive, sample } = compile(`
  enum Suit { Hearts = "H" }
  enum Rank { Ace = 1 }
  /** @serde(byName, renameAll = "kebab-case") */ enum Level { VeryLow }
  type Move = { kind: "Step"; count: number } | { kind: "Pass" };
  /** @serde(tag = "op") */ type Internal = { kind: "Step"; count: number } | { kind: "Pass" };
  /** @serde(tag = "t", content = "c") */ type Adjacent = { kind: "Step"; count: number } | { kind: "Pass" };
  /** @serde(external) */ type External = { kind: "Step"; count: number } | { kind: "Pass" };
  /** @serde(untagged) */ type Untagged = { kind: "Step"; count: number } | { kind: "Pass" };
  @derive(ALL, "ToPrimitive") class Coin { static Dime = new Coin(10); static Quarter = new Coin(25); constructor(readonly cents: number) {} }
  @derive(ALL) @serde({ transparent: true }) class Id { value = 7; }
  @derive(ALL) @serde({ renameAll: "snake_case" }) class Base { homePageURL = "h"; #secretCount = 2; }
  @derive(ALL) class Child extends Base { ownField = true; }
  const moves = () => [{ kind: "Step", count: 1 }, { kind: "Pass" }];

  @derive(ALL, "PartialEq") export class Archive {
    absent?: string; nothing: string | null; date: Date; farDate: Date; big: bigint; url: URL; query: URLSearchParams; pattern: RegExp;
    bytes: Uint8Array; buffer: ArrayBuffer; floats: Float64Array; longs: BigInt64Array;
    byText: Map<string, number>; byNumber: Map<number, string>; byPair: Map<[number, number], boolean>; set: Set<string>;
    tuple: [string, number | undefined]; record: Record<string, number>; open: unknown;
    suit: Suit; rank: Rank; level: Level; coin: Coin; id: Id; child: Child;
    own: Move[]; internal: Internal[]; adjacent: Adjacent[]; external: External[]; untagged: Untagged[];
    @serde({ flatten: true }) flat: { flatField: number };
  }
  export const sample = Object.assign(new Archive(), {
    nothing: null, date: new Date(1e12), farDate: new Date(1e15), big: -(2n ** 64n), url: new URL("https://example.com/é"),
    query: new URLSearchParams("a=b c"), pattern: /a+/gi, bytes: Uint8Array.of(251, 255), buffer: Uint8Array.of(1).buffer,
    floats: Float64Array.of(0.5), longs: BigInt64Array.of(-1n), byText: new Map([["a", 1]]), byNumber: new Map([[1.5, "a"]]),
    byPair: new Map([[[1, 2], true]]), set: new Set(["b", "a"]), tuple: ["a", undefined], record: { k: 1 }, open: { list: [null] },
    suit: Suit.Hearts, rank: Rank.Ace, level: Level.VeryLow, coin: Coin.Quarter, id: new Id(), child: new Child(),
    own: moves(), internal: moves(), adjacent: moves(), external: moves(), untagged: moves(), flat: { flatField: 1 },
  });`);

const folder = path.join(__dirname, "stored");
const versions = fs.readdirSync(folder).sort();
const stored = (name) => fs.readFileSync(path.join(folder, name));
const shown = (archive) => ({ ...archive, url: `${archive.url}`, query: `${archive.query}` });

test.each(versions)("%s opens whole", (name) => {
  expect(shown(Archive.parseJSON(stored(name)))).toStrictEqual(shown(sample));
});

test("the newest is what is written today", () => {
  expect(JSON.stringify(sample)).toBe(JSON.stringify(JSON.parse(`${stored(versions.at(-1))}`)));
});
