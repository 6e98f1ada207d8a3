import { listed, shown } from "./messages.ts";

type Bits = number | bigint;

/** The flags of one type, in declaration order. */
export type FlagTable = readonly (readonly [name: string, bits: Bits])[];

/** Bit 31 makes JavaScript's own operators give negative numbers, so those count too. */
export const isBits = (value: unknown): value is number =>
  typeof value === "number" && (value >>> 0 === value || (value | 0) === value);

/** Bitwise operators take `undefined` for 0, and every set has the empty set. */
export function checkBits(type: string, value: unknown): number {
  if (isBits(value)) return value;
  throw new TypeError(`the flags of \`${type}\` are a 32-bit integer, not ${shown(value)}`);
}

export const isBigBits = (value: unknown): value is bigint =>
  typeof value === "bigint" && value >= BigInt(0);

export function checkBigBits(type: string, value: unknown): bigint {
  if (isBigBits(value)) return value;
  throw new TypeError(`the flags of \`${type}\` are a bigint from 0 up, not ${shown(value)}`);
}

/** A flag is named if all its bits are set, and earlier names have not covered them all. */
function split(table: FlagTable, value: Bits): { names: string[]; rest: bigint } {
  const all = BigInt(typeof value === "number" ? value >>> 0 : value);
  const names: string[] = [];
  let rest = all;
  for (const [name, flag] of table) {
    const bits = BigInt(flag);
    if ((all & bits) !== bits || !(rest & bits)) continue;
    names.push(name);
    rest &= ~bits;
  }
  return { names, rest };
}

export const flagNames = (table: FlagTable, value: Bits): string[] => split(table, value).names;

export function formatFlags(table: FlagTable, value: Bits): string {
  const { names, rest } = split(table, value);
  return (rest ? [...names, `0x${rest.toString(16)}`] : names).join(" | ");
}

export function parseFlags(type: string, table: FlagTable, text: unknown): Bits {
  if (typeof text !== "string")
    throw new TypeError(`the flags of \`${type}\` are parsed from a string, not ${shown(text)}`);
  const isBig = typeof table[0]?.[1] === "bigint";
  const hex = isBig ? /^0x[\da-f]+$/i : /^0x0*[\da-f]{1,8}$/i;
  let bits = BigInt(0);
  for (const part of text.trim() ? text.split("|") : []) {
    const word = part.trim();
    const flag = table.find(([name]) => name === word)?.[1] ?? hex.exec(word)?.[0];
    if (flag === undefined) {
      throw new SyntaxError(
        word
          ? `\`${type}\` has no flag ${shown(word)}; its flags are ${listed(table.map(([name]) => name))}`
          : `a flag of \`${type}\` is missing beside a \`|\` in ${shown(text)}`,
      );
    }
    bits |= BigInt(flag);
  }
  return isBig ? bits : Number(bits);
}
