import { inspect } from "node:util";
import { diagnose, run } from "derive.macro/testing";

const options = { filename: `${__dirname}/user.ts` };
const source = (code) => `
  import { HashMap } from "derive.macro/runtime";
  import { Redact, secret } from "./redact.derive";
  interface Login { user: string; /** @secret */ password: string }
  /** @derive Redact, Clone */ class Box<T> { constructor(public value: T) {} }
  ${code}`;

test("it masks the secrets in a copy, and leaves the original", () => {
  const { Card } = run(
    source(`
    /** @derive Redact */
    export class Card {
      holder = { name: "ann" };
      @secret number = "4242";
      @secret #pin = 1234;
      @secret note?: string;
      pin() { return this.#pin; }
    }`),
    options,
  );
  const card = new Card();
  const copy = card.redacted();
  expect(copy).toEqual({ holder: { name: "ann" }, number: "***" });
  expect([copy.pin(), card.pin(), card.number]).toEqual([0, 1234, "4242"]);
  expect([copy instanceof Card, copy.holder === card.holder]).toEqual([true, false]);
});

test.each([
  ["[number, Login, ...Login[]]", "[1, login, login]"],
  ["Set<Login[]>", "new Set([[login]])"],
  ["Map<Login, Login>", "new Map([[login, login]])"],
  ["HashMap<string, Login>", 'new HashMap([["a", login]])'],
  ["Record<string, Login | null>", "{ constructor: login }"],
  ["Partial<Login> | string", "login"],
  ["{ user: string; password: string } | Login", "login"],
  ['{ is: "one"; login: Login } | { is: "none" }', '{ is: "one", login }'],
  ["Box<Box<Login>> | Date", "new Box(new Box(login))"],
  ["Plain", "new Plain()"],
  ["unknown", "[{ any: new Derived() }]"],
])("it goes through %s", (type, code) => {
  const { Root, held } = run(
    source(`
    const login = { user: "ann", password: "sesame" };
    class Plain { login: Login = login; }
    /** @derive Redact, Clone */ class Derived { login: Login = login; }
    /** @derive Redact */ export interface Root { held: ${type} }
    export const held = ${code};`),
    options,
  );
  const text = (value) => inspect(value, { depth: null, breakLength: Infinity, compact: true });
  expect(text(Root.redacted({ held }))).toBe(text({ held }).replaceAll("sesame", "***"));
  expect(text(held)).toContain("sesame");
});

test("it keeps a cycle, even from inside a clone", () => {
  const { Audit, Peer } = run(
    source(`
    /** @derive Redact, Clone */
    export class Peer { @secret key = "k"; peers: Peer[] = [this]; }
    /** @derive Clone */
    export class Audit {
      extra: unknown;
      whole = new Peer();
      /** @clone({ with: (peer) => peer.redacted() }) */ masked = this.whole;
    }`),
    options,
  );
  const copy = new Peer().redacted();
  expect([copy.key, copy.peers[0] === copy]).toEqual(["***", true]);
  const { whole, masked } = new Audit().clone();
  expect([whole.key, masked.key]).toEqual(["k", "***"]);
});

test.each([
  ["class A { held!: Promise<Login> }", "cannot reach the fields inside `Promise<Login>`"],
  ["class A<T> { held!: T | { id: 1 } }", "cannot tell `T` from the other members of its union"],
])("a secret that it might miss is an error: %s", (code, message) => {
  expect(diagnose(source(`/** @derive Redact */ ${code}`), options)).toMatchObject([
    { severity: "error", message: `\`Redact\` ${message}` },
  ]);
});
