// @flow
import { equalValues as _equalValues } from "derive.macro/runtime";

export const Shape = {
  /** Whether `other` is of the same type, with equal contents. */
  equals(self, other) {
    if (typeof self !== "object" || !self || typeof other !== "object" || !other)
      return self === other;
    if (self.kind !== other.kind) return false;
    switch (self.kind) {
      case "Circle":
        if (self.radius !== other.radius && !Object.is(self.radius, other.radius)) return false;
        return true;
      case "Empty":
        return true;
    }
    return _equalValues(self, other);
  }
};
