import {
  equalRest as _equalRest,
  equalValues as _equalValues,
  noteClass as _noteClass,
} from "derive.macro/runtime";

const _RowInitializer7 = Symbol.for("derive.macro 1 Row@7");
const _keysOfRow = ["id"];

class Id {
  #value = 1;
}

export class Row {
  id = new Id();

  static [_RowInitializer7](self) {
    return new Id();
  }

  /** Whether `other` is of the same type, with equal contents. */
  equals(other) {
    if (other?.constructor !== this.constructor) return false;
    if (!_equalValues(this.id && _noteClass(this.id, true), other.id)) return false;
    if (this.constructor !== Row) return _equalRest(this, other, _keysOfRow, Row, true);
    return true;
  }
}
