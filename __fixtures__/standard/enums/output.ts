import {
  comparePositions as _comparePositions,
  debugValue as _debugValue,
  defineStatics as _defineStatics,
} from "derive.macro/runtime";

const _orderOfTurn = ["l", "r"];

export enum Color {
  Red,
  Green = 5,
}

export const Colors = {
  /** The value as Rust's `{:?}` prints it, or with `pretty` as `{:#?}` does. */
  toDebugString(self, options) {
    return _nameOfColor(self);
  },

  /** What `value` stands for, or `undefined` if it stands for nothing. */
  fromPrimitive(value) {
    switch (value) {
      case 0:
        return 0;
      case 5:
        return 5;
    }
    return undefined;
  }
};

function _nameOfColor(value) {
  switch (value) {
    case 0:
      return "Red";
    case 5:
      return "Green";
  }
  return _debugValue(value);
}

enum Turn {
  Left = "l",
  Right = "r",
}

_defineStatics(Turn, {
  /** -1, 0 or 1, or `undefined` where `NaN` meets a number. */
  partialCompareTo(self, other) {
    return _comparePositions(_orderOfTurn, self, other);
  }
});

export class Coin {
  static Penny = new Coin(1n);
  static Dime = new Coin(10n);

  constructor(readonly cents: bigint) {}

  /** What `value` stands for, or `undefined` if it stands for nothing. */
  static fromPrimitive(value) {
    switch (value) {
      case Coin.Penny.cents:
        return Coin.Penny;
      case Coin.Dime.cents:
        return Coin.Dime;
    }
    return undefined;
  }

  /** The primitive that stands for this value. */
  toPrimitive() {
    return this.cents;
  }
}
