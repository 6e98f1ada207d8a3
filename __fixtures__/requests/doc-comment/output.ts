import {
  compareClasses as _compareClasses,
  comparePrimitives as _comparePrimitives,
  compareRest as _compareRest,
  compareValues as _compareValues,
  partialComparePrimitives as _partialComparePrimitives,
  partialCompareValues as _partialCompareValues,
  withChanges as _withChanges,
} from "derive.macro/runtime";

const _keysOfRange = ["start", "end"];

/**
 * A stretch of text.
 */
export class Range {
  start = 0;
  /** @ord(reverse) */
  end = 0;

  /** -1, 0 or 1, or `undefined` where `NaN` meets a number. */
  partialCompareTo(other) {
    if (!(other instanceof Range)) return _compareClasses(this, other);
    let order;
    if (this.start !== other.start && (order = _partialComparePrimitives(this.start, other.start)) !== 0)
      return order;
    if (other.end !== this.end && (order = _partialComparePrimitives(other.end, this.end)) !== 0)
      return order;
    return this.constructor === Range && other.constructor === Range
      ? 0
      : _compareRest(this, other, _keysOfRange, _partialCompareValues, Range, true);
  }

  /** @internal */
  static "~name"() {
    return "Range";
  }

  /** -1, 0 or 1, field by field. It is 0 exactly when the two are equal. */
  compareTo(other) {
    if (!(other instanceof Range)) return _compareClasses(this, other);
    let order;
    if (this.start !== other.start && (order = _comparePrimitives(this.start, other.start)) !== 0)
      return order;
    if (other.end !== this.end && (order = _comparePrimitives(other.end, this.end)) !== 0)
      return order;
    return this.constructor === Range && other.constructor === Range
      ? 0
      : _compareRest(this, other, _keysOfRange, _compareValues, Range, true);
  }

  /** The same order, to hand to `sort`. */
  static compare(a, b) {
    return a != null && b != null ? a.compareTo(b) : _comparePrimitives(a, b);
  }
}

interface Options {
  /** @default 8080 */
  port: number;
}

const Options = {
  /** Whether `other` is of the same type, with equal contents. */
  equals(self, other) {
    if (typeof other !== "object") return self === other;
    if (self === other || self == null || other == null) return self === other;
    if (self.port !== other.port && !Object.is(self.port, other.port)) return false;
    return true;
  },

  /** A new value made of the defaults, with `changes` applied. */
  default(changes) {
    return _withChanges({
      port: 8080
    }, changes);
  }
};

export { Options };
