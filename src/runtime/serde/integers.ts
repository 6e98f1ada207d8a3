// Reads a `bigint`, exactly even from a JSON number that `JSON.parse` would round.
import { type Bag, isObject, setOwn } from "../values.ts";
import { expected, FAIL, isRefusal, refuse } from "./failure.ts";

/** Stands in the parsed JSON for an integer that no `number` can hold. */
class LargeInteger {
  /** A reader of `bigint` has taken it. */
  isWanted = false;
  /** A migration has seen it, and may have made something else of it. */
  isShown = false;

  constructor(
    readonly digits: string,
    readonly holder: Bag,
    readonly key: string,
  ) {}

  get [Symbol.toStringTag](): string {
    return "number";
  }

  // So that a migration which reckons with it gets through the first reading.
  toString(): string {
    return this.digits;
  }

  valueOf(): number {
    return Number(this.digits);
  }

  // With this, no reader takes it for an object with keys.
  *[Symbol.iterator](): Iterator<never> {}
}

/** By its shape, since another copy of the runtime may have made it. */
const isLarge = (json: unknown): json is LargeInteger =>
  isObject(json) && "isWanted" in json && Symbol.iterator in json;

/** What a migration is given for an integer: a `bigint`, once it is known that one is wanted. */
export function integerToMigrate(json: unknown): unknown {
  if (!isLarge(json)) return typeof json === "bigint" ? json : undefined;
  json.isShown = true;
  return json.isWanted ? BigInt(json.digits) : json;
}

/** The text with its long integers in quotes. Strings are matched too, to be passed over. */
function quoteIntegers(text: string): string {
  const plain = text.replace(/\\./g, "__");
  return plain.replace(/"[^"]*"|[-\d][-+.\deE]*/g, (token, at: number) =>
    /^-?\d{16,}$/.test(token) ? `"${token}"` : text.slice(at, at + token.length),
  );
}

/** Puts a `LargeInteger` wherever `json` has lost digits that `quoted` still has. */
function markIntegers(json: Bag, quoted: Bag): LargeInteger[] {
  const found: LargeInteger[] = [];
  const pending = [[json, quoted] as const];
  for (const [holder, twin] of pending) {
    for (const key of Object.keys(holder)) {
      const [value, digits] = [holder[key], twin[key]];
      if (isObject(value)) pending.push([value, digits as Bag]);
      else if (
        typeof value === "number" &&
        typeof digits === "string" &&
        !Number.isSafeInteger(value)
      )
        found.push(new LargeInteger(digits, holder, key));
    }
  }
  for (const each of found) setOwn(each.holder, each.key, each);
  return found;
}

/** A first reading shows which large integers go to a `bigint`. The others are rounded after all. */
function readExactly(text: string, read: (json: unknown) => unknown): unknown {
  const root = { json: JSON.parse(text) as unknown };
  const integers = markIntegers(root, { json: JSON.parse(quoteIntegers(text)) as unknown });
  const isSettled = (): boolean => integers.every(({ isWanted, isShown }) => isWanted && !isShown);
  try {
    const value = read(root.json);
    if (isSettled()) return value;
  } catch (error) {
    if (isSettled() || !isRefusal(error)) throw error;
  }
  for (const { isWanted, holder, key, digits } of integers)
    if (!isWanted) setOwn(holder, key, Number(digits));
  return read(root.json);
}

export function readBigInt(json: unknown): bigint | typeof FAIL {
  if (typeof json === "string")
    return /^-?\d+$/.test(json)
      ? BigInt(json)
      : refuse("expected a decimal integer, found other text");
  if (typeof json === "bigint" || Number.isSafeInteger(json)) return BigInt(json as number);
  if (isLarge(json)) {
    json.isWanted = true;
    return BigInt(json.digits);
  }
  if (typeof json !== "number" || !(Math.abs(json) > Number.MAX_SAFE_INTEGER))
    return expected("integer or decimal string", json);
  FAIL.readExactly = readExactly;
  return refuse(
    "the integer is too large to be exact as a JSON number; write it as a string, or give its digits to `parseJSON`",
  );
}
