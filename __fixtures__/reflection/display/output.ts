import { displayValue as _displayValue, displayWith as _displayWith } from "derive.macro/runtime";

enum Unit {
  /** @display("°C") */Celsius,
  Kelvin,
}

class Reading {
  #value = 0;
  unit: Unit = Unit.Celsius;

  place?: {
    name: string;
  };

  /** The value as text for people. */
  toString() {
    return `${this.place?.name}: ${_displayWith(this.#value, {
      precision: 1
    })} ${_displayUnit(this.unit)}`;
  }
}

function _displayUnit(value) {
  if (value == null) return String(value);
  switch (value) {
    case 0:
      return "°C";
    case 1:
      return "Kelvin";
  }
  return _displayValue(value);
}
