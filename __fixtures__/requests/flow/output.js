// @flow
import { equalRest as _equalRest, equalValues as _equalValues } from "derive.macro/runtime";

const _keysOfTile = ["size", "names"];

export class Tile {
  +size: {|
    w: number,
    h?: number,
  |};

  names: $ReadOnlyArray<string>;

  /** Whether `other` is of the same type, with equal contents. */
  equals(other) {
    if (other?.constructor !== this.constructor) return false;
    if (!_equalObject(this.size, other.size)) return false;
    if (!_equalStringList(this.names, other.names)) return false;
    if (this.constructor !== Tile) return _equalRest(this, other, _keysOfTile, Tile, true);
    return true;
  }
}

function _equalObject(a, b) {
  if (a === b || a == null || b == null) return a === b;
  if (a.equals || b.equals) return _equalValues(a, b);
  if (a.w !== b.w && !Object.is(a.w, b.w)) return false;
  if (a.h !== b.h && !Object.is(a.h, b.h)) return false;
  return true;
}

function _equalStringList(a, b) {
  if (a === b || a == null || b == null) return a === b;
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) {
    if (a[index] !== b[index]) return false;
  }
  return true;
}
