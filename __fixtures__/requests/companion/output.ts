import {
  debugFields as _debugFields,
  debugValue as _debugValue,
  equalValues as _equalValues,
} from "derive.macro/runtime";

export type Shape = {
  kind: "Circle";
  radius: number;
} | {
  kind: "Empty";
};

export const Shape = {
  /** The value as Rust's `{:?}` prints it, or with `pretty` as `{:#?}` does. */
  toDebugString(self, options) {
    if (typeof self !== "object" || !self) return _debugValue(self);
    switch (self.kind) {
      case "Circle":
        if (options?.pretty) return _debugFields("Circle", [`radius: ${self.radius}`], options);
        return `Circle { radius: ${self.radius} }`;
      case "Empty":
        return "Empty";
    }
    return _debugValue(self, options);
  },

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
