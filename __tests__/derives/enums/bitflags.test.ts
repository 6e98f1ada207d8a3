import fc from "fast-check";
import { load, problems } from "../reflection/snippets.ts";

const { Access, Flags, Wide, Mode } = load(`
  export enum Access { None = 0, Read = 1, Write = 1 << 1, Both = Read | Write, Pair = 0b11000, Admin = 1 << 31 }
  export const Flags = derive(Access, ["Bitflags", "Display"]);
  const Bits = { Low: 1n, High: 1n << 70n } as const;
  export const Wide = derive(Bits, ["Bitflags"]);
  @derive("Bitflags") export class Mode { static All = 3; static R = 1; static W = 2; }
`);
const ALL = 2 ** 31 + 0b11011;

test("agrees with arithmetic on bigints, and is never negative", () => {
  const bits = fc.oneof(fc.integer(), fc.integer({ min: 0, max: 2 ** 32 - 1 }), fc.nat(31));
  const property = fc.property(bits, bits, (a, b) => {
    const [x, y, all] = [BigInt.asUintN(32, BigInt(a)), BigInt.asUintN(32, BigInt(b)), BigInt(ALL)];
    expect([
      Flags.insert(a, b),
      Flags.remove(a, b),
      Flags.toggle(a, b),
      Flags.complement(a),
      Flags.fromBitsTruncate(a),
    ]).toEqual([x | y, x & ~y, x ^ y, ~x & all, x & all].map(Number));
    expect([Flags.has(a, b), Flags.intersects(a, b)]).toEqual([(x & y) === y, (x & y) !== 0n]);
    expect(Flags.fromBits(a)).toBe(x & ~all ? undefined : Number(x));
    expect(Flags.parse(Flags.format(a))).toBe(Number(x));
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
  expect([Flags.all(), Flags.empty(), Flags.fromBits(Access.Admin)]).toEqual([ALL, 0, 2 ** 31]);
});

test("names flags in declaration order, and composite ones only if they add bits", () => {
  expect(Flags.names(Flags.all())).toEqual(["Read", "Write", "Pair", "Admin"]);
  expect([0, 3, 8, 0b101].map(Flags.format)).toEqual(["", "Read | Write", "0x8", "Read | 0x4"]);
  expect([Mode.format(3), Mode.names(2)]).toEqual(["All", ["W"]]);
  expect([3, 0b11001].map(Flags.toString)).toEqual(["Both", "Read | Pair"]);
});

test("parses with any spacing", () => {
  expect([" ", "None", "Both|Admin", "\tRead |\n0X10 "].map(Flags.parse)).toEqual([
    0,
    0,
    2 ** 31 + 3,
    17,
  ]);
});

test.each([
  ["Read | Wirte", 'has no flag "Wirte"; its flags are `None`, `Read`'],
  ["constructor", 'has no flag "constructor"'],
  ["0x100000000", "has no flag"],
  ["Read |", "is missing beside a `|`"],
  [3, "parsed from a string, not 3"],
])("refuses to parse %p", (text, message) => {
  expect(() => Flags.parse(text)).toThrow(message);
});

test.each([undefined, NaN, 1.5, "1", 2 ** 32, 1n])("takes %p for no flags", (value) => {
  expect(() => Flags.has(3, value)).toThrow("the flags of `Access` are a 32-bit integer, not");
  expect(Flags.fromBits(value)).toBeUndefined();
});

test("bigints go past 32 bits", () => {
  const high = 1n << 70n;
  expect([
    Wide.complement(1n),
    Wide.parse("Low | High"),
    Wide.empty(),
    Wide.fromBitsTruncate(-1n),
  ]).toEqual([high, high + 1n, 0n, high + 1n]);
  expect([Wide.has(Wide.all(), high), Wide.fromBits(2n), Wide.format(high + 2n)]).toEqual([
    true,
    undefined,
    "High | 0x2",
  ]);
  expect(() => Wide.has(1n, 1)).toThrow("are a bigint from 0 up, not 1");
});

test.each([
  ['enum E { A = "a" }', "A: the flag `A` must be a number, not a string"],
  ["enum E { A = 2 ** 32 }", "A: the flag `A` is 4294967296, which is no 32-bit integer"],
  ["enum E { A = Math.random() }", "A: the flag `A` has no value that is known at compile time"],
  ['enum E { "A|B" = 1 }', '"A|B": the flag `A|B` has a name that `parse` could not read back'],
  ["enum E { A, B, C, D }", "warning at D: the flag `D` counts on to 3, which is several bits"],
  [
    "type E = { t: 1 } | { t: 2 };",
    "E: `Bitflags` needs an enum of numbers, and the variants of `E` are objects",
  ],
])("reports %s", (source, expected) => {
  expect(problems(`/** @derive Bitflags */ ${source}`)).toEqual([expected]);
});
