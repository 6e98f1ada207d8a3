"use strict";

const {
  beginBlank: _beginBlank,
  cloneCyclic: _cloneCyclic,
  cloneRest: _cloneRest,
  cloneValue: _cloneValue,
  dbg: _dbg,
  endBlank: _endBlank,
  equalRest: _equalRest,
  equalValues: _equalValues,
  isBlank: _isBlank
} = require("derive.macro/runtime");

const _keysOfOrder = ["id", "lines"];

class Order {
  constructor(id, lines) {
    if (_isBlank(this.constructor)) return;
    this.id = id;
    this.lines = _dbg("[input.js:7:18] lines", lines);
  }

  /** A deep copy, which shares nothing that can change. */
  clone() {
    return _cloneCyclic(this, () => _blankOrder(Order), clone => {
      clone.id = _cloneValue(this.id);
      clone.lines = _cloneValue(this.lines);
      if (this.constructor !== Order) _cloneRest(clone, this, _keysOfOrder, true);
    });
  }

  /** Whether `other` is of the same type, with equal contents. */
  equals(other) {
    if (other?.constructor !== this.constructor) return false;
    if (!_equalValues(this.id, other.id)) return false;
    if (!_equalValues(this.lines, other.lines)) return false;
    if (this.constructor !== Order) return _equalRest(this, other, _keysOfOrder, Order, true);
    return true;
  }
}

function _blankOrder(Class) {
  const outer = _beginBlank(Class);
  try {
    return new Class();
  } finally {
    _endBlank(outer);
  }
}

module.exports = Order;
