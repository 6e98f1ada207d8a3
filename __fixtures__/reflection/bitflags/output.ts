import {
  checkBits as _checkBits,
  flagNames as _flagNames,
  formatFlags as _formatFlags,
  isBits as _isBits,
  parseFlags as _parseFlags,
} from "derive.macro/runtime";

const _flagsOfStyle = [["Bold", 1], ["Italic", 2], ["Loud", 3], ["Hidden", 2147483648]];

enum Style {
  Bold = 1,
  Italic = 2,
  Loud = Bold | Italic,
  Hidden = 1 << 31,
}

const Styles = {
  /** Every flag. */
  all() {
    return 2147483651;
  },

  /** No flag. */
  empty() {
    return 0;
  },

  /** Whether `value` has all of `flags`. */
  has(value, flags) {
    return (~_checkBits("Style", value) & _checkBits("Style", flags)) === 0;
  },

  /** Whether `value` has any of `flags`. */
  intersects(value, flags) {
    return (_checkBits("Style", value) & _checkBits("Style", flags)) !== 0;
  },

  /** `value` with `flags` set. */
  insert(value, flags) {
    return (_checkBits("Style", value) | _checkBits("Style", flags)) >>> 0;
  },

  /** `value` with `flags` cleared. */
  remove(value, flags) {
    return (_checkBits("Style", value) & ~_checkBits("Style", flags)) >>> 0;
  },

  /** `value` with `flags` flipped. */
  toggle(value, flags) {
    return (_checkBits("Style", value) ^ _checkBits("Style", flags)) >>> 0;
  },

  /** The flags that `value` lacks. */
  complement(value) {
    return (~_checkBits("Style", value) & 2147483651) >>> 0;
  },

  /** `bits` as flags, or `undefined` if any of them belongs to no flag. */
  fromBits(bits) {
    return _isBits(bits) && (bits & ~2147483651) === 0 ? bits >>> 0 : undefined;
  },

  /** `bits` without those that belong to no flag. */
  fromBitsTruncate(bits) {
    return (bits & 2147483651) >>> 0;
  },

  /** The names of the flags in `value`. */
  names(value) {
    return _flagNames(_flagsOfStyle, _checkBits("Style", value));
  },

  /** `value` as text such as `Read | Write`. Bits with no name are written in hexadecimal. */
  format(value) {
    return _formatFlags(_flagsOfStyle, _checkBits("Style", value));
  },

  /** The inverse of `format`. It throws for a name that is no flag. */
  parse(text) {
    return _parseFlags("Style", _flagsOfStyle, text);
  }
};
