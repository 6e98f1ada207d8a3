// A licence, which must stay.
import {
  cloneRest as _cloneRest,
  debugInstance as _debugInstance,
  equalRest as _equalRest,
} from "derive.macro/runtime";

const _keysOfPoint = ["x", "y"];

export class Point {
  constructor(public x: number, public y: number) {}

  /** The value as Rust's `{:?}` prints it, or with `pretty` as `{:#?}` does. */
  toDebugString(options) {
    if (!options?.pretty && this.constructor === Point)
      return `Point { x: ${this.x}, y: ${this.y} }`;
    return _debugInstance(this, Point, "Point", [`x: ${this.x}`, `y: ${this.y}`], _keysOfPoint, options);
  }

  toString() {
    return this.toDebugString();
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")]() {
    return this.toDebugString();
  }

  /** A deep copy, which shares nothing that can change. */
  clone() {
    const clone = new Point(this.x, this.y);
    if (this.constructor !== Point) return _cloneRest(clone, this, _keysOfPoint, true);
    return clone;
  }

  /** Whether `other` is of the same type, with equal contents. */
  equals(other) {
    if (other?.constructor !== this.constructor) return false;
    if (this.x !== other.x && !Object.is(this.x, other.x)) return false;
    if (this.y !== other.y && !Object.is(this.y, other.y)) return false;
    if (this.constructor !== Point) return _equalRest(this, other, _keysOfPoint, Point, true);
    return true;
  }
}
